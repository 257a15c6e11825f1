import { useEffect, useMemo, useState } from 'preact/hooks';
import type { SyncArrival } from '../../src/bridge/views';
import { titleOf } from '../accounts/labels';
import { call, useEvent } from '../bridge';
import { allOf, paragraph, t } from '../text';
import type { ToastMessage } from '../workspace/workspace';

const CHANGES = [
  ['added', 'ui.sync.arrived.added'],
  ['changed', 'ui.sync.arrived.changed'],
  ['trashed', 'ui.sync.arrived.trashed'],
] as const;

function describe(arrivals: readonly SyncArrival[]): string {
  const accounts = arrivals.flatMap((arrival) => arrival.accounts);
  const sentences = CHANGES.map(([wanted, kind]) => {
    const alike = accounts.filter(({ change }) => change === wanted);
    const [count, latest] = [new Set(alike.map(({ id }) => id)).size, alike.at(-1)];
    return latest && t(kind, { count, title: titleOf(latest) });
  });
  const computers = allOf([
    ...new Set(arrivals.map(({ from }) => (typeof from === 'string' ? from : t(from)))),
  ]);
  return t('ui.sync.arrived.from', { computers, sentences: paragraph(...sentences) });
}

/** One message for all that has come from other computers since `seen` was last called. */
export function useArrivals(): { message: ToastMessage | undefined; seen: () => void } {
  const [arrivals, setArrivals] = useState<SyncArrival[]>([]);
  const take = (): void => {
    call('takeArrivals')
      .then((fresh) => fresh.length > 0 && setArrivals((earlier) => [...earlier, ...fresh]))
      // It fails only when the app has just locked.
      .catch(() => undefined);
  };
  useEffect(take, []);
  useEvent('arrived', take);
  const message = useMemo(
    () => (arrivals.length > 0 ? { text: describe(arrivals), unasked: true } : undefined),
    [arrivals],
  );
  return { message, seen: () => setArrivals([]) };
}
