import { useLayoutEffect, useMemo, useReducer, useState } from 'preact/hooks';
import type { CodeView } from '../../src/bridge/views';
import { call, useEvent } from '../bridge';
import { useWorkspace } from '../workspace/workspace';

export interface LiveCode {
  code: string;
  countdown?: { next: string | undefined; secondsLeft: number; period: number };
}

/** Redraws on each second's boundary, where every period ends. No timer runs while the window is out of sight. */
export function useNow(): number {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const [shown, setShown] = useState(true);
  useEvent('visible', (visible) => {
    setShown(visible);
    redraw(undefined);
  });
  useLayoutEffect(() => {
    let timer: number | undefined;
    const schedule = (): void => {
      clearTimeout(timer);
      if (shown && !document.hidden) timer = window.setTimeout(tick, 1000 - (Date.now() % 1000));
    };
    const tick = (): void => {
      redraw(undefined);
      schedule();
    };
    schedule();
    document.addEventListener('visibilitychange', tick);
    return () => {
      clearTimeout(timer);
      document.removeEventListener('visibilitychange', tick);
    };
  }, [shown]);
  return Date.now();
}

const holdsAt = (view: CodeView | undefined, now: number): boolean =>
  view !== undefined && (!view.timing || (now >= view.timing.from && now < view.timing.until));

/** A code that has run out is never shown. The one after it is known already, so there is no gap on the boundary. */
export function liveCode(view: CodeView | undefined, now: number): LiveCode | undefined {
  if (!view?.timing) return view;
  const { next, from, until } = view.timing;
  const length = until - from;
  if (now < from || now >= until + length) return undefined;
  const rolled = now >= until;
  const secondsLeft = Math.ceil((until + (rolled ? length : 0) - now) / 1000);
  return {
    code: rolled ? next : view.code,
    countdown: { next: rolled ? undefined : next, secondsLeft, period: length / 1000 },
  };
}

/** Keeps the codes of just these accounts current. */
export function useCodes(ids: readonly string[]): (id: string) => LiveCode | undefined {
  const { accounts, state } = useWorkspace();
  const now = useNow();
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const known = useMemo(() => new Map<string, CodeView>(), [accounts, state.clockCorrection]);
  const stale = ids.filter((id) => !holdsAt(known.get(id), now));

  useLayoutEffect(() => {
    if (stale.length === 0) return;
    call('codes', { ids: stale })
      .then((views) => {
        for (const view of views) known.set(view.id, view);
        redraw(undefined);
      })
      // It fails only when the app has just locked.
      .catch(() => undefined);
  }, [known, stale.join(), stale.length > 0 && Math.floor(now / 1000)]);

  return (id) => liveCode(known.get(id), now);
}

/** "123 456", "1234 5678", "123 456 789". Five characters and fewer stay whole. */
export function groupDigits(code: string): string {
  if (code.length <= 5) return code;
  if (code.length % 3 === 0) return code.replace(/(.{3})(?=.)/g, '$1 ');
  const half = Math.floor(code.length / 2);
  return `${code.slice(0, half)} ${code.slice(half)}`;
}
