// Questions to a Linux desktop over D-Bus. None of them can block the app, and none throws.
import { connect } from 'node:net';
import { sessionBusSocket, systemBusSocket } from '../platform/bus-address';

const ANSWER_TIMEOUT = 2_000;
// A portal that is not running yet has to start its back ends first.
const START_TIMEOUT = 10_000;
const NO_AUTO_START = 2;
const SIGNAL = 4;

export interface BusObject {
  destination: string;
  path: string;
  interface: string;
  /** Whether asking may start the service. */
  start?: boolean;
}

const BUS: BusObject = {
  destination: 'org.freedesktop.DBus',
  path: '/org/freedesktop/DBus',
  interface: 'org.freedesktop.DBus',
};

export interface Signal {
  path: string;
  interface: string;
  member: string;
  body?: unknown[];
}

/** For a conversation: signals, and a keyring's session, last only as long as their connection. */
export interface BusConnection {
  /** The reply's values. Undefined after an error, and when no answer comes in time. */
  call(
    object: BusObject,
    member: string,
    signature?: string,
    ...body: unknown[]
  ): Promise<unknown[] | undefined>;
  /** Subscribes by a match rule. The listener gets the signals of every rule of this connection. */
  listen(rule: string, listener: (signal: Signal) => void): Promise<void>;
  close(): void;
  /** Resolves when the connection has ended, from either side. */
  closed: Promise<undefined>;
}

/** Undefined without a bus. */
export async function connectToBus(
  which: 'session' | 'system' = 'session',
): Promise<BusConnection | undefined> {
  const socket = (which === 'session' ? sessionBusSocket : systemBusSocket)(process.env, process.versions.uv);
  if (socket === undefined) return undefined;
  const { createClient } = await import('@homebridge/dbus-native');
  // Connected here, because the library would load a native module for an abstract socket.
  const stream = connect({ path: socket });
  const bus = createClient({ stream, authMethods: ['EXTERNAL'] });
  const closed = new Promise<undefined>((resolve) => {
    stream.on('close', () => resolve(undefined));
    bus.connection.on('error', () => resolve(undefined));
  });

  const call: BusConnection['call'] = ({ start = false, ...target }, member, signature, ...body) => {
    const message = {
      ...target,
      member,
      flags: start ? 0 : NO_AUTO_START,
      ...(signature && { signature, body }),
    };
    let timer: NodeJS.Timeout | undefined;
    const answered = new Promise<unknown[] | undefined>((resolve) => {
      timer = setTimeout(() => resolve(undefined), start ? START_TIMEOUT : ANSWER_TIMEOUT);
      bus.invoke(message, (error, ...values: unknown[]) => resolve(error ? undefined : values));
    });
    return Promise.race([answered, closed]).finally(() => clearTimeout(timer));
  };
  return {
    call,
    async listen(rule, listener) {
      bus.connection.on('message', (message: Signal & { type: number }) => {
        if (message.type === SIGNAL) listener(message);
      });
      await call(BUS, 'AddMatch', 's', rule);
    },
    close: () => void stream.destroy(),
    closed,
  };
}

/** Calls a method that takes strings, and gives its first value. */
export async function ask(object: BusObject, member: string, ...body: string[]): Promise<unknown> {
  const bus = await connectToBus();
  const values = await bus?.call(object, member, 's'.repeat(body.length), ...body).finally(() => bus.close());
  return values?.[0];
}

export async function readProperty(object: BusObject, name: string): Promise<unknown> {
  const properties = { ...object, interface: 'org.freedesktop.DBus.Properties' };
  // The library gives a variant as its signature and a list of one value.
  const variant = (await ask(properties, 'Get', object.interface, name)) as [unknown, unknown[]?] | undefined;
  return variant?.[1]?.[0];
}

/** Undefined when the bus itself cannot be asked. */
export async function isRunning(service: string): Promise<boolean | undefined> {
  const answer = await ask(BUS, 'NameHasOwner', service);
  return typeof answer === 'boolean' ? answer : undefined;
}

export async function canBeStarted(service: string): Promise<boolean> {
  const services = await ask(BUS, 'ListActivatableNames');
  return Array.isArray(services) && services.includes(service);
}
