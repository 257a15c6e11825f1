import type { VNode } from 'preact';
import type { AccountView } from '../../src/bridge/views';
import { KeyText } from '../controls/pictures';
import { t } from '../text';

export function SecretAsText({ account, secret = '' }: { account: AccountView; secret?: string }): VNode {
  const { type, algorithm, digits, period, counter = 0 } = account;
  const shared = { type: type.toUpperCase(), algorithm, digits };
  return (
    <details>
      <summary>{t('ui.exporting.cannotScan')}</summary>
      <KeyText text={secret} />
      <p class="detail centred">
        {period
          ? t('ui.exporting.timedSettings', { ...shared, period })
          : t('ui.exporting.countedSettings', { ...shared, counter })}
      </p>
    </details>
  );
}
