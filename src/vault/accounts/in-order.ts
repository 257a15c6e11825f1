import { idsOf, liveAccounts, type Contents, type StoredAccount } from '../document';

/** The accounts in use that have these ids, in the order of the ids and once each. */
export function liveAccountsInOrder(contents: Contents, ids: readonly string[]): StoredAccount[] {
  const byId = new Map(
    liveAccounts(contents).flatMap((account) => idsOf(account).map((id) => [id, account] as const)),
  );
  return [...new Set(ids.flatMap((id) => byId.get(id) ?? []))];
}
