import { QrCode, RefreshCw } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { IconButton } from '../../renderer/controls/Button';
import { t } from '../../renderer/text';
import { labelOf } from '../../src/otp/account';
import type { Code, Entry } from '../calls';

const ENDING_SECONDS = 5;

interface Props {
  entry: Entry;
  code: Code | undefined;
  now: number;
  onStep: (entry: Entry) => void;
  onTransfer: (entry: Entry) => void;
}

export function AccountRow({ entry, code, now, onStep, onTransfer }: Props): VNode {
  const { issuer, name, disputedSettings } = entry;
  const secondsLeft = code?.timing && Math.ceil((code.timing.until - now) / 1000);
  const text = code?.code ?? '';
  // Two halves with a gap, but no space to be copied along.
  const half = text.length > 5 ? Math.floor(text.length / 2) : 0;
  const isCounted = code?.counter !== undefined;
  // Hundreds of rows are drawn every second, when only their countdowns have changed.
  const buttons = useMemo(
    () => (
      <>
        {' '}
        {isCounted && (
          <IconButton
            icon={RefreshCw}
            label={t('rescue.step', { label: labelOf(entry) })}
            onClick={() => onStep(entry)}
          />
        )}
        <button
          type="button"
          class="button"
          aria-label={t('rescue.qrOf', { label: labelOf(entry) })}
          onClick={() => onTransfer(entry)}
        >
          <QrCode aria-hidden />
          <span class="when-wide">{t('rescue.qr')}</span>
        </button>
      </>
    ),
    [entry, isCounted],
  );
  return (
    <li class="line account">
      <div class="account-label">
        <bdi class="strong">{issuer || name || t('ui.unnamed')}</bdi>
        {issuer && name && <bdi class="detail">{name}</bdi>}
        {disputedSettings && (
          <span class="detail disputed">{t('rescue.disputed', { settings: disputedSettings })}</span>
        )}
        <p class={`live ${secondsLeft && secondsLeft <= ENDING_SECONDS ? 'ending' : ''}`}>
          <span class="digits">
            {half > 0 && <span>{text.slice(0, half)}</span>}
            {text.slice(half)}
          </span>{' '}
          {code?.counter !== undefined && (
            <span class="detail">{t('rescue.counter', { counter: code.counter })}</span>
          )}
          {secondsLeft && (
            <span class="detail" aria-hidden>
              {t('rescue.secondsLeft', { seconds: secondsLeft })}
            </span>
          )}
        </p>
      </div>
      {buttons}
    </li>
  );
}
