import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Labels, Skipped } from '../../src/bridge/views';
import { common } from '../wording/common';
import { Button } from './Button';

const PAGE = 100;

export const titleOf = ({ issuer, name }: Labels): string => issuer || name || common.unnamed;
export const labelOf = (labels: Labels): string =>
  [titleOf(labels), labels.issuer && labels.name].filter(Boolean).join(', ');

export function AccountLabel({ account, detail }: { account: Labels; detail?: string }): VNode {
  return (
    <span class="account-label">
      <bdi class="strong">{titleOf(account)}</bdi>
      {account.issuer && account.name && <bdi class="detail">{account.name}</bdi>}
      {detail && <span class="detail">{detail}</span>}
    </span>
  );
}

interface ListProps<Item> {
  title?: string;
  items: readonly Item[];
  row: (item: Item) => ComponentChildren;
}

/** A card of rows under a counted heading, drawn a hundred at a time. Shows nothing without items. */
export function CardList<Item>({ title, items, row }: ListProps<Item>): VNode | null {
  const [limit, setLimit] = useState(PAGE);
  if (items.length === 0) return null;
  return (
    <div class="card-list">
      {title && <p class="caption">{common.withCount(title, items.length)}</p>}
      <ul class="card" aria-label={title}>
        {items.slice(0, limit).map((item, index) => (
          <li key={index} class="line">
            {row(item)}
          </li>
        ))}
      </ul>
      {items.length > limit && (
        <Button kind="quiet" onClick={() => setLimit(limit * 4)}>
          {common.showMore(items.length - limit)}
        </Button>
      )}
    </div>
  );
}

export function AccountList({ title, accounts }: { title: string; accounts: readonly Labels[] }): VNode {
  return <CardList title={title} items={accounts} row={(account) => <AccountLabel account={account} />} />;
}

export function SkippedList({ title, skipped }: { title: string; skipped: readonly Skipped[] }): VNode {
  const row = ({ label, reason }: Skipped): VNode => (
    <AccountLabel account={{ issuer: label, name: '' }} detail={reason} />
  );
  return <CardList title={title} items={skipped} row={row} />;
}
