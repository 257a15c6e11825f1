// Calls between the page and its worker, in both directions.
import { fromFailure, toFailure, type Failure, type Refusal } from '../src/base/refusal';

type Message = { id: number } & (
  { name: string; args: unknown[] } | { value: unknown } | { failure: Failure }
);

interface Port {
  postMessage(message: Message): void;
  addEventListener(type: 'message', listener: (event: MessageEvent<Message>) => void): void;
}

export type Calls<Side> = { [Name in keyof Side]: (...args: never[]) => unknown };

export type Remote<Side extends Calls<Side>> = <Name extends keyof Side & string>(
  name: Name,
  ...args: Parameters<Side[Name]>
) => Promise<Awaited<ReturnType<Side[Name]>>>;

/** Answers the other side's calls with `own`, and returns the way to call it. A failure arrives as a Refusal. */
export function link<Other extends Calls<Other>>(port: Port, own: object): Remote<Other> {
  const waiting = new Map<number, { resolve: (value: never) => void; reject: (error: Refusal) => void }>();
  const send = (message: Message): void => port.postMessage(message);
  let calls = 0;

  async function answer(id: number, name: string, args: unknown[]): Promise<void> {
    try {
      send({ id, value: await (own as Record<string, (...args: unknown[]) => unknown>)[name]?.(...args) });
    } catch (error) {
      send({ id, failure: toFailure(error) });
    }
  }

  port.addEventListener('message', ({ data }) => {
    if ('name' in data) return void answer(data.id, data.name, data.args);
    const call = waiting.get(data.id);
    waiting.delete(data.id);
    if ('failure' in data) call?.reject(fromFailure(data.failure));
    else call?.resolve(data.value as never);
  });
  return (name, ...args) =>
    new Promise((resolve, reject) => {
      waiting.set(++calls, { resolve, reject });
      send({ id: calls, name, args });
    });
}
