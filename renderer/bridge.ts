import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Answer, Bridge, CallName, Events, Reply, Request } from '../src/bridge/contract';

declare global {
  interface Window {
    sparekey: Bridge;
  }
}

/** The main process's refusal: one sentence that is fit to show. */
export class Refused extends Error {
  constructor(
    message: string,
    readonly code: Extract<Answer, { ok: false }>['code'] = 'refused',
  ) {
    super(message);
  }
}

type Arguments<Name extends CallName> =
  Record<string, never> extends Request<Name> ? [Request<Name>?] : [Request<Name>];

export async function call<Name extends CallName>(
  name: Name,
  ...[request]: Arguments<Name>
): Promise<Reply<Name>> {
  const answer = JSON.parse(await window.sparekey.call(name, request ?? {})) as Answer;
  if (answer.ok) return answer.value as Reply<Name>;
  throw new Refused(answer.message, answer.code);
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
