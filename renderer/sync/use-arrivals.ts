import { useEffect, useMemo, useState } from 'preact/hooks';
import type { SyncArrival } from '../../src/bridge/views';
import { titleOf } from '../accounts/labels';
import { call, useEvent } from '../bridge';
import { sync as words } from '../wording/sync';
import type { ToastMessage } from '../workspace/workspace';

function describe(arrivals: readonly SyncArrival[]): string {
  const accounts = arrivals.flatMap((arrival) => arrival.accounts);
  const changes = (['added', 'changed', 'trashed'] as const).flatMap((kind) => {
    const byId = new Map(
      accounts.filter(({ change }) => change === kind).map((account) => [account.id, account]),
    );
    const [first] = byId.values();
    return first ? words.change(kind, byId.size, titleOf(first)) : [];
  });
  return words.arrived([...new Set(arrivals.map(({ from }) => from))], changes);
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
