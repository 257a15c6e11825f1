import { Check, Ellipsis, RefreshCw, Star, StickyNote } from 'lucide-preact';
import type { VNode } from 'preact';
import type { AccountView } from '../../src/bridge/views';
import { IconButton } from '../shared/Button';
import { labelOf, titleOf } from '../shared/lists';
import { codes as words } from '../wording/codes';
import { Tile } from './Tile';
import { groupDigits, type LiveCode } from './use-codes';

const ENDING_SECONDS = 7;

export interface RowActions {
  press: (account: AccountView, event: MouseEvent) => void;
  step: (account: AccountView) => void;
  more: (account: AccountView) => void;
}

interface Props {
  account: AccountView;
  live: LiveCode | undefined;
  concealed: boolean;
  /** The one row that Tab reaches. */
  active: boolean;
  /** Undefined unless accounts are being selected. */
  selected: boolean | undefined;
  actions: RowActions;
}

export function AccountRow({ account, live, concealed, active, selected, actions }: Props): VNode {
  const tabIndex = active ? 0 : -1;
  const label = labelOf(account);
  const countdown = live?.countdown;
  const ending =
    countdown !== undefined && countdown.secondsLeft <= Math.min(ENDING_SECONDS, countdown.period / 3);
  const code = concealed ? undefined : live?.code;
  return (
    <>
      <button
        type="button"
        class="row-main"
        tabIndex={tabIndex}
        aria-pressed={selected}
        onClick={(event) => actions.press(account, event)}
      >
        {selected === undefined ? (
          <Tile account={account} />
        ) : (
          <span class="tile tick">{selected && <Check aria-hidden />}</span>
        )}
        <span class="row-text">
          <span class="row-label" title={label}>
            <span class="row-title">
              <bdi class="strong">{titleOf(account)}</bdi>
              {account.favourite && <Star class="star" role="img" aria-label={words.isFavourite} />}
              {account.hasNote && <StickyNote role="img" aria-label={words.hasNote} />}
            </span>
            {account.issuer && account.name && <bdi class="detail">{account.name}</bdi>}
          </span>
          <span class={`row-codes ${ending ? 'ending' : ''}`}>
            <span class="code" aria-hidden={code === undefined}>
              {groupDigits(code ?? '•'.repeat(account.digits))}
            </span>
            {ending && code && countdown.next && (
              <span class="next" aria-hidden>
                {words.next(groupDigits(countdown.next))}
              </span>
            )}
          </span>
        </span>
        {account.type !== 'hotp' && <Countdown countdown={countdown} ending={ending} />}
      </button>
      {account.type === 'hotp' && (
        <IconButton
          icon={RefreshCw}
          label={words.stepFor(label)}
          tabIndex={tabIndex}
          onClick={() => actions.step(account)}
        />
      )}
      <IconButton
        icon={Ellipsis}
        label={words.moreFor(label)}
        tabIndex={tabIndex}
        onClick={() => actions.more(account)}
      />
    </>
  );
}

/** Hidden from screen readers, which would announce every second. */
function Countdown({ countdown, ending }: { countdown: LiveCode['countdown']; ending: boolean }): VNode {
  const share = countdown ? countdown.secondsLeft / countdown.period : 0;
  return (
    <svg class={`countdown ${ending ? 'ending' : ''}`} viewBox="0 0 20 20" aria-hidden>
      <circle cx="10" cy="10" r="8" />
      <circle cx="10" cy="10" r="8" pathLength={1} stroke-dasharray={`${share} 1`} />
    </svg>
  );
}
