import { useEffect, useRef, useState } from 'preact/hooks';
import type { Message } from '../../src/messages/message';
import { Cancelled, Refused } from '../bridge';

/** Undefined for a cancellation, which needs no message. */
export function messageOf(error: unknown): Message | undefined {
  if (error instanceof Cancelled) return undefined;
  return error instanceof Refused ? error.reason : { kind: 'ui.unexpected' };
}

export interface Action {
  busy: boolean;
  error: Message | undefined;
  /** Does nothing while an earlier run is under way. */
  run: (work: () => Promise<unknown>) => void;
}

export function useAction(): Action {
  const [state, setState] = useState<{ busy: boolean; error?: Message }>({ busy: false });
  const running = useRef(false);
  const run = (work: () => Promise<unknown>): void => {
    if (running.current) return;
    running.current = true;
    setState({ busy: true });
    void work()
      .then(() => undefined, messageOf)
      .then((error) => {
        running.current = false;
        setState({ busy: false, error });
      });
  };
  return { busy: state.busy, error: state.error, run };
}

/** Loads a value anew whenever `inputs` change. A value is never shown for inputs other than its own. */
export function useLoaded<T>(load: () => Promise<T>, inputs: unknown[]): { value?: T; error?: Message } {
  const [result, setResult] = useState<{ inputs: unknown[]; value?: T; error?: Message }>();
  useEffect(() => {
    let wanted = true;
    void load()
      .then(
        (value) => ({ value }),
        (error: unknown) => ({ error: messageOf(error) }),
      )
      .then((outcome) => wanted && setResult({ inputs, ...outcome }));
    return () => void (wanted = false);
  }, inputs);
  return result?.inputs.every((input, i) => input === inputs[i]) ? result : {};
}
