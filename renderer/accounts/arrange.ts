import type { AccountView, Preferences } from '../../src/bridge/views';

export type Filter = 'all' | 'favourites' | `group:${string}`;

const ORDERS: Record<Preferences['sort'], (a: AccountView, b: AccountView) => number> = {
  name: () => 0,
  usage: (a, b) => b.usage - a.usage,
  newest: (a, b) => b.createdAt - a.createdAt,
};

/** Favourites first, then the chosen order. `accounts` come by name, which settles ties. */
export function arrange(
  accounts: readonly AccountView[],
  filter: Filter,
  sort: Preferences['sort'],
): AccountView[] {
  const group = filter.slice('group:'.length);
  return accounts
    .filter(
      (account) =>
        filter === 'all' || (filter === 'favourites' ? account.favourite : account.groups.includes(group)),
    )
    .sort((a, b) => Number(b.favourite) - Number(a.favourite) || ORDERS[sort](a, b));
}
