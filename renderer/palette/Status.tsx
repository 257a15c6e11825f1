import type { VNode } from 'preact';
import type { AccountView, Offer } from '../../src/bridge/views';
import { labelOf } from '../accounts/labels';
import { call } from '../bridge';
import { Button } from '../controls/Button';
import { Notice } from '../controls/Notice';
import { Logo } from '../controls/pictures';
import { paragraph, t } from '../text';
import type { Unlocking } from './use-unlocking';

const EXPLANATIONS = { next: 'ui.palette.explanations.next', used: 'ui.palette.explanations.used' } as const;

interface Props {
  unlocking: Unlocking;
  /** Undefined until the accounts have loaded. */
  matches: number | undefined;
  searching: boolean;
  masked: boolean;
  chosen: AccountView | undefined;
  kind: Offer['kind'] | undefined;
}

function sentence({
  unlocking: { phase },
  matches,
  searching,
  masked,
  chosen,
  kind,
}: Props): string | undefined {
  if (phase !== 'unlocked') return phase === 'password' ? t('ui.palette.locked') : t('ui.palette.unlocking');
  if (matches === undefined) return undefined;
  if (chosen) {
    const explanation = kind && kind !== 'current' ? t(EXPLANATIONS[kind]) : undefined;
    // A password field cannot tell a screen reader which option is chosen.
    if (masked)
      return paragraph(t('ui.palette.enterCopies', { count: matches, label: labelOf(chosen) }), explanation);
    return explanation ?? t('ui.palette.matches', { count: matches });
  }
  if (!searching) return t('ui.palette.noAccounts');
  return paragraph(t('ui.palette.noMatch'), masked && t('ui.palette.masked'));
}

function wayOut({ unlocking, matches }: Props): [label: string, action: () => void] | undefined {
  if (unlocking.phase === 'keyring') return [t('ui.palette.usePassword'), unlocking.skipKeyring];
  if (unlocking.phase === 'password')
    return [t('ui.palette.forgot'), () => void call('openMainWindow', { forgot: true })];
  return matches === 0 ? [t('ui.palette.openWindow'), () => void call('openMainWindow')] : undefined;
}

/** Fills the place of an empty list. Beside a list, it speaks only to screen readers. */
export function Status(props: Props): VNode {
  const [label, action] = wayOut(props) ?? [];
  const { phase, reason, message } = props.unlocking;
  const locked = phase !== 'unlocked';
  const trouble = locked && (reason ?? message);
  return (
    <div class={props.matches ? 'unseen' : 'palette-message'}>
      {locked && <Logo />}
      <p role="status" class={locked ? 'strong' : undefined}>
        {sentence(props)}
      </p>
      {trouble && (
        <div role="alert">
          <Notice tone={message ? 'warning' : 'info'}>
            {reason && <p>{t(reason)}</p>}
            {message && <p class="strong">{t(message)}</p>}
          </Notice>
        </div>
      )}
      {action && (
        <Button kind="quiet" onClick={action}>
          {label}
        </Button>
      )}
    </div>
  );
}
