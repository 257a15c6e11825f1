import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { AccountView } from '../../src/bridge/views';
import { useWindowEvent } from '../hooks/use-window-event';
import { t } from '../text';
import { AccountRow, type RowActions } from './AccountRow';
import { useCodes } from './use-codes';

const ROW_HEIGHT = 64;
const SPARE_ROWS = 2;

/** The row that Enter copies. A new object with `focus` set moves the focus there. */
export interface Cursor {
  index: number;
  focus: boolean;
  /** The account has just been added. */
  isNew?: boolean;
}

interface Props {
  accounts: readonly AccountView[];
  cursor: Cursor;
  onCursor: (cursor: Cursor) => void;
  /** Marks the row under the cursor even though the focus is in the search field. */
  marksCursor: boolean;
  isConcealed: (account: AccountView) => boolean;
  selection: ReadonlySet<string> | undefined;
  actions: RowActions;
}

/** Draws, and asks for the codes of, only the rows in view. */
export function CodeList({
  accounts,
  cursor,
  onCursor,
  marksCursor,
  isConcealed,
  selection,
  actions,
}: Props): VNode {
  const scroller = useRef<HTMLDivElement>(null);
  const [topRow, setTopRow] = useState(0);
  const [height, setHeight] = useState(innerHeight);
  useWindowEvent('resize', () => setHeight(innerHeight));

  const rowsInView = Math.ceil(height / ROW_HEIGHT);
  const active = Math.min(cursor.index, accounts.length - 1);
  const first = Math.max(0, Math.min(topRow, accounts.length - rowsInView) - SPARE_ROWS);
  const indexes = accounts.slice(first, first + rowsInView + SPARE_ROWS).map((_, offset) => first + offset);
  // The active row stays when scrolled away, as it may hold the focus.
  if (active < first) indexes.unshift(active);
  else if (!indexes.includes(active)) indexes.push(active);
  const rows = indexes.flatMap((index) => (accounts[index] ? [{ index, account: accounts[index] }] : []));
  const codeOf = useCodes(rows.map(({ account }) => account.id));

  useLayoutEffect(() => {
    const row = scroller.current?.querySelector<HTMLElement>('.active .row-main');
    if (cursor.focus) row?.focus({ preventScroll: true });
    if (cursor.focus || topRow > 0) row?.scrollIntoView({ block: cursor.isNew ? 'center' : 'nearest' });
  }, [cursor]);

  // When an edit or a sync reorders the list, Enter and Delete must still mean the account that had the focus.
  const before = useRef({ cursor, id: accounts[active]?.id });
  useLayoutEffect(() => {
    const { cursor: earlier, id } = before.current;
    before.current = { cursor, id: accounts[active]?.id };
    if (earlier !== cursor || accounts[active]?.id === id) return;
    const index = accounts.findIndex((account) => account.id === id);
    if (index >= 0 && scroller.current?.contains(document.activeElement))
      onCursor({ ...cursor, index, focus: true });
  }, [accounts, cursor]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const page = rowsInView - 3;
    const steps: Record<string, number | undefined> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      Home: -Infinity,
      End: Infinity,
    };
    const step = steps[event.key];
    // Up from the first row leads to the search field, which the screen handles.
    if (step === undefined || (step === -1 && active === 0)) return;
    event.preventDefault();
    onCursor({ index: Math.max(0, Math.min(accounts.length - 1, active + step)), focus: true });
  };

  return (
    <div
      ref={scroller}
      class="code-list"
      onKeyDown={onKeyDown}
      onScroll={(event) => setTopRow(Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT))}
    >
      <ul
        class="column"
        aria-label={t('ui.codes.accounts')}
        style={{ height: `${accounts.length * ROW_HEIGHT}px` }}
      >
        {rows.map(({ index, account }) => (
          <li
            // By place, so that a keystroke refills the rows instead of building new ones.
            key={index}
            class={`row ${index === active ? 'active' : ''} ${index === active && marksCursor ? 'marked' : ''}`}
            style={{ top: `${index * ROW_HEIGHT}px`, height: `${ROW_HEIGHT}px` }}
            aria-posinset={index + 1}
            aria-setsize={accounts.length}
            onFocusIn={() => index !== active && onCursor({ index, focus: false })}
            onContextMenu={() => actions.more(account)}
          >
            <AccountRow
              account={account}
              live={codeOf(account.id)}
              concealed={isConcealed(account)}
              active={index === active}
              selected={selection?.has(account.id)}
              actions={actions}
            />
          </li>
        ))}
      </ul>
    </div>
  );
}
