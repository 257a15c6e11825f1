import { Check, Ellipsis, RefreshCw, Star, StickyNote, TriangleAlert } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { AccountView } from '../../src/bridge/views';
import { IconButton } from '../controls/Button';
import { t } from '../text';
import { labelOf, titleOf } from './labels';
import { Tile } from './Tile';
import { groupDigits, type LiveCode } from './use-codes';

const ENDING_SECONDS = 7;

export interface RowActions {
  press: (account: AccountView, event: MouseEvent) => void;
  step: (account: AccountView) => void;
  settle: (account: AccountView) => void;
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
  const countdown = live?.countdown;
  const ending =
    countdown !== undefined && countdown.secondsLeft <= Math.min(ENDING_SECONDS, countdown.period / 3);
  const code = concealed ? undefined : live?.code;
  const next = ending && code ? countdown.next : undefined;

  // The row is drawn every second, when as a rule only its countdown has changed.
  const face = useMemo(
    () => <Face account={account} code={code} next={next} ending={ending} selected={selected} />,
    [account, code, next, ending, selected],
  );
  const buttons = useMemo(
    () => <Buttons account={account} tabIndex={tabIndex} actions={actions} />,
    [account, tabIndex, actions],
  );
  return (
    <>
      <button
        type="button"
        class="row-main"
        tabIndex={tabIndex}
        aria-pressed={selected}
        onClick={(event) => actions.press(account, event)}
      >
        {face}
        {account.type !== 'hotp' && <Countdown countdown={countdown} ending={ending} />}
      </button>
      {buttons}
    </>
  );
}

interface FaceProps extends Pick<Props, 'account' | 'selected'> {
  code: string | undefined;
  next: string | undefined;
  ending: boolean;
}

function Face({ account, code, next, ending, selected }: FaceProps): VNode {
  return (
    <>
      {selected === undefined ? (
        <Tile account={account} />
      ) : (
        <span class="tile tick">{selected && <Check aria-hidden />}</span>
      )}
      <span class="row-text">
        <span class="row-label" title={labelOf(account)}>
          <span class="row-title">
            <bdi class="strong">{titleOf(account)}</bdi>
            {account.favourite && <Star class="star" role="img" aria-label={t('ui.codes.isFavourite')} />}
            {account.hasNote && <StickyNote role="img" aria-label={t('ui.codes.hasNote')} />}
          </span>
          {account.issuer && account.name && <bdi class="detail">{account.name}</bdi>}
        </span>
        <span class={`row-codes ${ending ? 'ending' : ''}`}>
          <span class="code" aria-hidden={code === undefined}>
            {groupDigits(code ?? '•'.repeat(account.digits))}
          </span>
          {next && (
            <span class="next" aria-hidden>
              {t('ui.codes.next', { code: groupDigits(next) })}
            </span>
          )}
        </span>
      </span>
    </>
  );
}

function Buttons({
  account,
  tabIndex,
  actions,
}: Pick<Props, 'account' | 'actions'> & { tabIndex: number }): VNode {
  const label = labelOf(account);
  return (
    <>
      {account.hasConflict && (
        <IconButton
          kind="warning"
          icon={TriangleAlert}
          label={t('ui.conflicts.settleFor', { label })}
          tabIndex={tabIndex}
          onClick={() => actions.settle(account)}
        />
      )}
      {account.type === 'hotp' && (
        <IconButton
          icon={RefreshCw}
          label={t('ui.codes.stepFor', { label })}
          tabIndex={tabIndex}
          onClick={() => actions.step(account)}
        />
      )}
      <IconButton
        icon={Ellipsis}
        label={t('ui.codes.moreFor', { label })}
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
