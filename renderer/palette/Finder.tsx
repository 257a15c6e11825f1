import { Lock, Search } from 'lucide-preact';
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Request } from '../../src/bridge/contract';
import type { AccountView, AppState } from '../../src/bridge/views';
import { call } from '../bridge';
import { Problem } from '../controls/Notice';
import { useAction } from '../hooks/use-action';
import { useWindowEvent } from '../hooks/use-window-event';
import { t } from '../text';
import { Attention } from './Attention';
import { KeyHints } from './KeyHints';
import { LIST_ID, optionId, Options } from './Options';
import { Status } from './Status';
import { useAttention } from './use-attention';
import { useCapsLock } from './use-caps-lock';
import { useMatches } from './use-matches';
import { useOffers } from './use-offers';
import { useUnlocking } from './use-unlocking';

type Which = Request<'copyFromPalette'>['which'];

const ROWS = 5;
const moveBy = (key: string, rows: number): number | undefined =>
  ({ ArrowDown: 1, ArrowUp: -1, PageDown: rows, PageUp: -rows })[key];

const whichCode = ({ shiftKey, altKey }: KeyboardEvent | MouseEvent): Which =>
  shiftKey ? 'next' : altKey ? 'current' : 'offered';

/** One use of the palette. Password and search share a field, so that no key falls between the two. */
export function Finder({ state, open }: { state: AppState; open: boolean }): VNode {
  const field = useRef<HTMLInputElement>(null);
  useCapsLock(field);
  const [text, setText] = useState('');
  const [cursor, setCursor] = useState(0);
  /** An Enter that waits for the accounts to load. */
  const [entered, setEntered] = useState<Which>();
  const unlocking = useUnlocking(state, open);
  const { phase, submit } = unlocking;
  const copying = useAction();

  const attention = useAttention(state.notices, open && phase === 'unlocked');
  const rows = attention.length > 0 ? ROWS - 1 : ROWS;
  const matches = useMatches(text, open && phase === 'unlocked');
  const total = matches?.length ?? 0;
  const index = Math.max(0, Math.min(cursor, total - 1));
  const first = index - (index % rows);
  const inView = useMemo(() => matches?.slice(first, first + rows) ?? [], [matches, first, rows]);
  const offerOf = useOffers(inView);
  const chosen = matches?.[index];
  const kind = chosen && offerOf(chosen.id)?.kind;

  // After the keyring, any text may be the password, typed out of habit. After the password, only text that finds
  // no account may be.
  const cameBy = useRef<typeof phase>(undefined);
  if (open && phase !== 'unlocked') cameBy.current = phase;
  const mayBePassword = cameBy.current === 'keyring' || (cameBy.current !== undefined && total === 0);
  const masked = phase !== 'unlocked' || (mayBePassword && text !== '');
  /** The text at the first Enter while the keyring was being asked. */
  const firstLine = useRef<string>(undefined);
  const lastPhase = useRef(phase);

  const type = (typed: string): void => {
    setText(typed);
    setCursor(0);
    setEntered(undefined);
  };
  const copy = ({ id }: AccountView, which: Which): void =>
    copying.run(() => call('copyFromPalette', { id, which }));

  useLayoutEffect(() => {
    const [before, line] = [lastPhase.current, firstLine.current];
    lastPhase.current = phase;
    firstLine.current = undefined;
    if (phase === 'password' && before !== 'keyring') type('');
    // The keyring has failed, so what was typed meanwhile is taken as the password.
    else if (phase === 'password' && line !== undefined && text.startsWith(line)) {
      submit(line);
      if (text === line) type('');
      else setText(text.slice(line.length));
    }
    field.current?.focus();
  }, [phase]);
  useLayoutEffect(() => {
    if (!entered || !matches) return;
    setEntered(undefined);
    if (chosen) copy(chosen, entered);
  }, [entered, matches]);

  useWindowEvent('keydown', (event) => {
    if (event.isComposing) return;
    const move = moveBy(event.key, rows);
    // Ahead of `text` when this very key has put the case right.
    const typed = field.current?.value ?? '';
    if (event.key === 'Escape') void call('closePalette');
    else if (event.target !== field.current) return;
    else if (move) setCursor(Math.max(0, (matches ? index : cursor) + move));
    else if (event.key !== 'Enter' || event.repeat) return;
    else if (phase === 'password' && typed !== '') {
      submit(typed);
      type('');
    }
    // A second Enter after the password must not copy whatever comes first.
    else if (phase === 'unlocked' || typed !== '') {
      if (phase === 'keyring') firstLine.current ??= typed;
      setEntered(whichCode(event));
    }
    event.preventDefault();
  });

  const label = phase === 'password' ? t('ui.password') : t('ui.palette.title');
  const asCombobox = {
    type: 'text',
    role: 'combobox',
    'aria-autocomplete': 'list',
    'aria-expanded': total > 0,
    'aria-controls': chosen && LIST_ID,
    'aria-activedescendant': chosen && optionId(chosen),
  } as const;
  return (
    <main class="palette">
      <h1 class="unseen">{t('ui.palette.title')}</h1>
      <div class="palette-field">
        {phase === 'unlocked' ? <Search aria-hidden /> : <Lock aria-hidden />}
        <input
          ref={field}
          {...(masked ? ({ type: 'password' } as const) : asCombobox)}
          dir="auto"
          autocomplete="off"
          aria-label={label}
          placeholder={label}
          value={text}
          onInput={(event) => type(event.currentTarget.value)}
        />
      </div>
      <div class="palette-body">
        <Problem reason={phase === 'unlocked' && copying.error} />
        {total > 0 && (
          <Options
            accounts={inView}
            first={first}
            total={total}
            chosen={chosen}
            offerOf={offerOf}
            onPress={(account, event) => copy(account, whichCode(event))}
          />
        )}
        <Status
          unlocking={unlocking}
          matches={matches?.length}
          searching={text.trim() !== ''}
          masked={masked}
          chosen={chosen}
          kind={kind}
        />
        <Attention texts={attention} />
      </div>
      <KeyHints about={phase === 'password' ? phase : kind} />
    </main>
  );
}
