import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Answer, Bridge, CallName, Events, Reply, Request } from '../src/bridge/contract';
import type { Message } from '../src/messages/message';

declare global {
  interface Window {
    sparekey: Bridge;
  }
}

/** A refusal by the main process or by the window itself. */
export class Refused extends Error {
  constructor(
    readonly reason: Message,
    readonly code: Extract<Answer, { ok: false }>['code'] = 'refused',
  ) {
    super(reason.kind);
  }
}

/** Ends an action with nothing to say. */
export class Cancelled extends Error {}

type Arguments<Name extends CallName> =
  Record<string, never> extends Request<Name> ? [Request<Name>?] : [Request<Name>];

export async function call<Name extends CallName>(
  name: Name,
  ...[request]: Arguments<Name>
): Promise<Reply<Name>> {
  const answer = JSON.parse(await window.sparekey.call(name, request ?? {})) as Answer;
  if (answer.ok) return answer.value as Reply<Name>;
  throw answer.code === 'cancelled' ? new Cancelled() : new Refused(answer.reason, answer.code);
}

const listeners = new Set<(name: keyof Events, payload: string) => void>();
window.sparekey.listen((name, payload) => listeners.forEach((listener) => listener(name, payload)));

export function useEvent<Name extends keyof Events>(
  name: Name,
  handle: (payload: Events[Name]) => void,
): void {
  const latest = useRef(handle);
  latest.current = handle;
  useLayoutEffect(() => {
    const listener = (sent: keyof Events, payload: string): void => {
      if (sent === name) latest.current(JSON.parse(payload) as Events[Name]);
    };
    listeners.add(listener);
    return () => void listeners.delete(listener);
  }, [name]);
}
