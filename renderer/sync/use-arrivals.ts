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
  const all = arrivals.flatMap(({ from, accounts }) => accounts.map((account) => ({ ...account, from })));
  const sentences = CHANGES.map(([wanted, kind]) => {
    const alike = all.filter(({ change }) => change === wanted);
    const computers = allOf([...new Set(alike.map(({ from }) => from))]);
    const [count, latest] = [new Set(alike.map(({ id }) => id)).size, alike.at(-1)];
    return latest && t(kind, { computers, count, title: titleOf(latest) });
  });
  return paragraph(...sentences);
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
