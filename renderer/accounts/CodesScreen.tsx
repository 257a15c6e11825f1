import { Lock, Plus, Search } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { AccountView } from '../../src/bridge/views';
import type { Message } from '../../src/messages/message';
import type { Importer } from '../adding/use-import';
import { call } from '../bridge';
import { IconButton } from '../controls/Button';
import { useWindowEvent } from '../hooks/use-window-event';
import { t } from '../text';
import { useWorkspace, type Added } from '../workspace/workspace';
import { copyCode, moveToTrash } from './account-actions';
import { AccountMenu } from './AccountMenu';
import type { RowActions } from './AccountRow';
import { arrange, type Filter } from './arrange';
import { CodeList, type Cursor } from './CodeList';
import { ConflictDialog } from './ConflictDialog';
import { EditDialog } from './EditDialog';
import { EmptyState } from './EmptyState';
import { ClockNotice, ListBar, SelectionBar } from './list-bars';
import { prepareSearch, search } from './search';
import { UnknownAccounts } from './UnknownAccounts';
import { groupsOf } from './use-accounts';
import { useAdded } from './use-added';
import { useRestingCaret } from './use-resting-caret';
import { useSelection } from './use-selection';

const REVEAL_FOR = 15_000;

interface Props {
  importer: Importer;
  /** Counts the menu's requests to start a new search. */
  searches: number;
  added: Added | undefined;
  onAddedShown: () => void;
}

function matchesOf(shown: readonly AccountView[]): Message {
  const [best, count] = [shown[0], shown.length];
  return best
    ? { kind: 'ui.codes.bestMatch', count, issuer: best.issuer, name: best.name }
    : { kind: 'ui.codes.matches', count };
}

export function CodesScreen({ importer, searches, added, onAddedShown }: Props): VNode {
  const workspace = useWorkspace();
  const { accounts, attempt, open } = workspace;
  const { sort, hideCodes } = workspace.state.preferences;
  const field = useRef<HTMLInputElement>(null);
  useRestingCaret(field);
  const [query, setQuery] = useState('');
  const [wantedFilter, setFilter] = useState<Filter>('all');
  const [cursor, setCursor] = useState<Cursor>({ index: 0, focus: false });
  const [revealed, setRevealed] = useState<{ id: string }>();

  const groups = useMemo(() => groupsOf(accounts), [accounts]);
  const groupIsGone =
    wantedFilter.startsWith('group:') && !groups.some((group) => wantedFilter === `group:${group}`);
  const filter = groupIsGone ? 'all' : wantedFilter;
  const arranged = useMemo(() => arrange(accounts, filter, sort), [accounts, filter, sort, searches]);
  const shown = useMemo(() => search(arranged, query), [arranged, query]);
  const selection = useSelection(accounts, shown);
  const current = shown[Math.min(cursor.index, shown.length - 1)];
  const marked = query !== '' || cursor.isNew === true;

  const type = (text: string): void => {
    setQuery(text);
    setCursor({ index: 0, focus: false });
  };
  useLayoutEffect(() => {
    type('');
    field.current?.focus();
  }, [searches]);
  // The bar or row that had the focus may have gone.
  useLayoutEffect(() => {
    if (document.activeElement === document.body) field.current?.focus();
  }, [selection.ids, accounts]);
  const showNew = (account: AccountView): void => {
    setQuery('');
    setFilter('all');
    selection.stop();
    setCursor({ index: arrange(accounts, 'all', sort).indexOf(account), focus: true, isNew: true });
  };
  useAdded(added, showNew, onAddedShown);
  useEffect(() => {
    const request = requestIdleCallback(() => prepareSearch(accounts));
    return () => cancelIdleCallback(request);
  }, [accounts]);
  useEffect(() => {
    const timer = revealed && setTimeout(() => setRevealed(undefined), REVEAL_FOR);
    return () => clearTimeout(timer);
  }, [revealed]);

  const copy = (account: AccountView, next = false): void => {
    if (hideCodes) setRevealed({ id: account.id });
    attempt(copyCode(workspace, account, next));
  };
  const actions: RowActions = {
    press(account, event) {
      if (selection.ids || event.ctrlKey || event.metaKey) selection.toggle(account, event.shiftKey);
      else copy(account, event.shiftKey);
    },
    step: ({ id }) => attempt(call('stepCounter', { id }).then(() => setRevealed({ id }))),
    settle: (account) => open(<ConflictDialog account={account} />),
    more: (account) => open(<AccountMenu account={account} />),
  };

  useWindowEvent('keydown', (event) => {
    if (event.defaultPrevented || event.isComposing || document.querySelector('dialog[open]')) return;
    const inField = event.target === field.current;
    const inList = event.target instanceof Element && event.target.closest('.code-list') !== null;
    const modified = event.ctrlKey || event.metaKey || event.altKey;

    if (event.key === 'Escape') {
      if (selection.ids) selection.stop();
      type('');
      field.current?.focus();
    } else if (event.key === 'Enter' && event.repeat) {
      // Still held from the unlock or a dialog, so it is meant for no account.
    } else if (inField && event.key === 'Enter' && current) copy(current, event.shiftKey);
    else if (inField && event.key === 'ArrowDown') setCursor({ index: query === '' ? 0 : 1, focus: true });
    else if (inList && event.key === 'ArrowUp') field.current?.focus();
    else if ((inList || (inField && marked)) && event.key === 'F2' && current)
      open(<EditDialog account={current} />);
    else if (inList && event.key === 'Delete' && current) {
      const ids = selection.ids ? [...selection.ids] : [current.id];
      if (ids.length > 0) attempt(moveToTrash(workspace, ids).then(selection.stop));
      field.current?.focus();
    } else if (inList && event.key === 'a' && (event.ctrlKey || event.metaKey)) selection.selectShown();
    else {
      // Typing anywhere searches.
      const typing = !modified && /^\S$/u.test(event.key) && !(event.target instanceof HTMLSelectElement);
      if (typing) field.current?.focus();
      return;
    }
    event.preventDefault();
  });

  return (
    <main class="codes">
      <h1 class="unseen">{t('ui.screens.codes')}</h1>
      <div class="codes-head column">
        <div class="search">
          <Search aria-hidden />
          <input
            ref={field}
            type="search"
            dir="auto"
            aria-label={t('ui.codes.search')}
            placeholder={t('ui.codes.search')}
            value={query}
            onInput={(event) => type(event.currentTarget.value)}
          />
        </div>
        <IconButton kind="primary" icon={Plus} label={t('ui.codes.add')} onClick={importer.open} />
        <IconButton icon={Lock} label={t('ui.codes.lock')} onClick={() => attempt(call('lock'))} />
      </div>
      <p class="unseen" role="status">
        {query !== '' && t(matchesOf(shown))}
      </p>
      <ClockNotice />
      <UnknownAccounts />
      {accounts.length === 0 && <EmptyState importer={importer} />}
      {accounts.length > 0 &&
        (selection.ids ? (
          <SelectionBar selection={selection} ids={[...selection.ids]} />
        ) : (
          <ListBar filter={filter} groups={groups} onFilter={setFilter} onSelect={selection.start} />
        ))}
      {accounts.length > 0 && shown.length === 0 && <p class="nothing">{t('ui.codes.noMatch')}</p>}
      {shown.length > 0 && (
        <CodeList
          accounts={shown}
          cursor={cursor}
          onCursor={setCursor}
          marksCursor={marked}
          isConcealed={({ id }) => hideCodes && revealed?.id !== id}
          selection={selection.ids}
          actions={actions}
        />
      )}
    </main>
  );
}
