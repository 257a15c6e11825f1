import { useMemo, useRef, useState } from 'preact/hooks';
import type { AccountView } from '../../src/bridge/views';

export interface Selection {
  /** Undefined unless accounts are being selected. */
  ids: ReadonlySet<string> | undefined;
  start: () => void;
  stop: () => void;
  /** With `range`, selects every row from the one last toggled. */
  toggle: (account: AccountView, range: boolean) => void;
  selectShown: () => void;
}

export function useSelection(accounts: readonly AccountView[], shown: readonly AccountView[]): Selection {
  const [picked, setPicked] = useState<ReadonlySet<string>>();
  const anchor = useRef('');
  // An account that has left the list is no longer selected.
  const ids = useMemo(
    () => picked && new Set(accounts.map(({ id }) => id).filter((id) => picked.has(id))),
    [picked, accounts],
  );
  const add = (more: readonly AccountView[]): void =>
    setPicked(new Set([...(ids ?? []), ...more.map(({ id }) => id)]));

  return {
    ids,
    start: () => setPicked(new Set()),
    stop: () => setPicked(undefined),
    selectShown: () => add(shown),
    toggle(account, range) {
      const ends = [shown.findIndex(({ id }) => id === anchor.current), shown.indexOf(account)];
      anchor.current = account.id;
      if (range && !ends.includes(-1)) add(shown.slice(Math.min(...ends), Math.max(...ends) + 1));
      else if (ids?.has(account.id)) setPicked(new Set([...ids].filter((id) => id !== account.id)));
      else add([account]);
    },
  };
}
