import type { VNode } from 'preact';
import type { AccountView, Offer } from '../../src/bridge/views';
import { AccountLabel } from '../accounts/labels';
import { Tile } from '../accounts/Tile';
import { groupDigits } from '../accounts/use-codes';
import { t } from '../text';

const NOTES = { next: 'ui.palette.notes.next', used: 'ui.palette.notes.used' } as const;

export const LIST_ID = 'options';
export const optionId = (account: AccountView): string => `option-${account.id}`;

interface Props {
  /** The part of the matches that is in view, which starts at `first` of `total`. */
  accounts: readonly AccountView[];
  first: number;
  total: number;
  chosen: AccountView | undefined;
  offerOf: (id: string) => Offer | undefined;
  onPress: (account: AccountView, event: MouseEvent) => void;
}

export function Options({ accounts, first, total, chosen, offerOf, onPress }: Props): VNode {
  return (
    <ul id={LIST_ID} class="options" role="listbox" aria-label={t('ui.palette.accounts')}>
      {accounts.map((account, index) => (
        <li
          key={account.id}
          id={optionId(account)}
          role="option"
          aria-selected={account === chosen}
          aria-posinset={first + index + 1}
          aria-setsize={total}
          // The focus stays in the field.
          onMouseDown={(event) => event.preventDefault()}
          onClick={(event) => onPress(account, event)}
        >
          <Tile account={account} />
          <AccountLabel account={account} />
          <OfferedCode offer={offerOf(account.id)} digits={account.digits} />
        </li>
      ))}
    </ul>
  );
}

function OfferedCode({ offer, digits }: { offer: Offer | undefined; digits: number }): VNode | null {
  if (!offer) return null;
  const { kind, code, countdown, inConflict } = offer;

  return (
    <>
      {inConflict && <span class="offer-note">{t('ui.palette.inConflict')}</span>}
      {kind !== 'current' && <span class="offer-note">{t(NOTES[kind])}</span>}
      <span class="code" data-kind={kind} aria-hidden={code === null}>
        {groupDigits(code ?? '•'.repeat(digits))}
      </span>
      <svg class={`countdown ${kind === 'next' ? 'ending' : ''}`} viewBox="0 0 20 20" aria-hidden>
        {countdown && (
          <>
            <circle cx="10" cy="10" r="8" />
            <circle
              cx="10"
              cy="10"
              r="8"
              pathLength={1}
              stroke-dasharray={`${countdown.secondsLeft / countdown.period} 1`}
            />
          </>
        )}
      </svg>
    </>
  );
}
