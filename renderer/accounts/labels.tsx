import type { VNode } from 'preact';
import type { Labels, Skipped } from '../../src/bridge/views';
import { asMessage, type Name } from '../../src/messages/message';
import { CardList } from '../controls/CardList';
import { t } from '../text';

export const titleOf = ({ issuer, name }: Labels): string => issuer || name || t('ui.unnamed');
export const labelOf = (labels: Labels): string =>
  [titleOf(labels), labels.issuer && labels.name].filter(Boolean).join(', ');

export function AccountLabel({ account, detail }: { account: Labels; detail?: Name }): VNode {
  return (
    <span class="account-label">
      <bdi class="strong">{titleOf(account)}</bdi>
      {account.issuer && account.name && <bdi class="detail">{account.name}</bdi>}
      {detail && <span class="detail">{t(asMessage(detail))}</span>}
    </span>
  );
}

export function AccountList({ title, accounts }: { title: string; accounts: readonly Labels[] }): VNode {
  return <CardList title={title} items={accounts} row={(account) => <AccountLabel account={account} />} />;
}

export function SkippedList({ title, skipped }: { title: string; skipped: readonly Skipped[] }): VNode {
  const row = ({ label, reason }: Skipped): VNode => (
    <AccountLabel account={{ issuer: t(asMessage(label)), name: '' }} detail={reason} />
  );
  return <CardList title={title} items={skipped} row={row} />;
}
