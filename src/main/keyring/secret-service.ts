// A Linux keyring, by https://specifications.freedesktop.org/secret-service/. It is never asked to prompt.
import { KeyringTrouble, type Keyring } from '../../unlock/keyring/keyring';
import { isInKeyringFiles } from './keyring-files';
import {
  canBeStarted,
  connectToBus,
  isRunning,
  type BusConnection,
  type BusObject,
} from '../linux/session-bus';
import { t } from '../text';

const SECRETS = 'org.freedesktop.secrets';
const NONE = '/';

const objectAt = (path: string, kind: 'Service' | 'Collection' | 'Item'): BusObject => ({
  destination: SECRETS,
  path,
  interface: `org.freedesktop.Secret.${kind}`,
});
const SERVICE = objectAt('/org/freedesktop/secrets', 'Service');
/** For the longer time limit, as the keyring answers only once it has flushed its file. */
const writing = (object: BusObject): BusObject => ({ ...object, start: true });

const attributesOf = (computerId: string): string[][] => [
  ['application', 'sparekey'],
  ['computer', computerId],
];

/** Throws when no answer comes. */
type Call = (...request: Parameters<BusConnection['call']>) => Promise<unknown[]>;

async function inSession<T>(work: (call: Call, session: unknown) => Promise<T>): Promise<T> {
  const running = await isRunning(SECRETS);
  const available = running === true || (running === false && (await canBeStarted(SECRETS)));
  const bus = available ? await connectToBus() : undefined;
  if (!bus) throw new KeyringTrouble('absent');
  const call: Call = async (...request) => {
    const values = await bus.call(...request);
    if (values) return values;
    throw new KeyringTrouble('silent');
  };
  try {
    // Whoever could listen on this user's bus could as well ask the keyring.
    const [, session] = await call({ ...SERVICE, start: !running }, 'OpenSession', 'sv', 'plain', ['s', '']);
    return await work(call, session);
  } finally {
    bus.close();
  }
}

/** Undefined when there is none. Throws if it is locked. */
async function defaultCollection(call: Call): Promise<BusObject | undefined> {
  const [path] = await call(SERVICE, 'ReadAlias', 's', 'default');
  if (typeof path !== 'string' || path === NONE) return undefined;
  const collection = objectAt(path, 'Collection');
  const properties = { ...collection, interface: 'org.freedesktop.DBus.Properties' };
  const [variant] = await call(properties, 'Get', 'ss', collection.interface, 'Locked');
  const [, [locked]] = variant as [unknown, unknown[]];
  if (locked) throw new KeyringTrouble('locked');
  return collection;
}

async function findItems(call: Call, computerId: string): Promise<{ unlocked: string[]; locked: string[] }> {
  const found = await call(SERVICE, 'SearchItems', 'a{ss}', attributesOf(computerId));
  const [unlocked = [], locked = []] = found as string[][];
  return { unlocked, locked };
}

async function removeItems(call: Call, computerId: string, except?: unknown): Promise<void> {
  for (const path of (await findItems(call, computerId)).unlocked)
    if (path !== except) await call(writing(objectAt(path, 'Item')), 'Delete');
}

export const secretService: Keyring = {
  store: (computerId, secret) =>
    inSession(async (call, session) => {
      const collection = await defaultCollection(call);
      if (!collection) throw new KeyringTrouble('no-default');
      const properties = [
        ['org.freedesktop.Secret.Item.Label', ['s', t('keyring.itemLabel')]],
        ['org.freedesktop.Secret.Item.Attributes', ['a{ss}', attributesOf(computerId)]],
      ];
      const value = [session, Buffer.alloc(0), Buffer.from(secret), 'text/plain'];
      const [item] = await call(writing(collection), 'CreateItem', 'a{sv}(oayays)b', properties, value, true);
      // The keyring wants to prompt first.
      if (item === NONE) throw new KeyringTrouble('refused');
      // One in a collection that used to be the default would be found before the new one.
      await removeItems(call, computerId, item);
      return computerId;
    }),

  read: (computerId) =>
    inSession(async (call, session) => {
      const { unlocked, locked } = await findItems(call, computerId);
      if (unlocked[0] === undefined) {
        if (locked.length > 0) throw new KeyringTrouble('locked');
        // Some keyrings list nothing while they are locked.
        await defaultCollection(call);
        throw new KeyringTrouble('emptied');
      }
      const [secret] = await call(objectAt(unlocked[0], 'Item'), 'GetSecret', 'o', session);
      const [, , value] = secret as [unknown, unknown, Buffer];
      return value.toString();
    }),

  remove: (computerId) => inSession((call) => removeItems(call, computerId)),
  isUnencrypted: (secret) => isInKeyringFiles(secret, process.env),
  confirmUser: () => Promise.resolve(),
};
