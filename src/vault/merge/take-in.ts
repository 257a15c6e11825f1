import { accountFinder, idsOf, type Contents, type StoredAccount } from '../document';
import { merge, withFactsAndUnknownAccounts } from './merge';
import { mergeTombstones, tombstoneFinder } from './tombstones';

/** Whether an account is in the trash after having been deleted for good somewhere. Sync leaves such accounts where they are. */
export function discardedIn({ tombstones }: Contents): (account: StoredAccount) => boolean {
  const tombstonesOf = tombstoneFinder(tombstones);
  return (account) => account.trashedAt !== null && tombstonesOf(account).length > 0;
}

export interface TakenIn {
  /** `ours` itself if nothing is added. */
  contents: Contents;
  /** Only the accounts that changed, before and after. */
  before: Contents;
  after: Contents;
}

/**
 * Merges another computer's state in, as sync does. Absence never deletes: what was deleted for good there goes to the
 * trash here, and what was deleted here comes back only if it is in use.
 */
export function takeIn(ours: Contents, theirs: Contents): TakenIn {
  // Two computers differ in a few accounts at most, so only those are merged.
  const own = new Set(ours.accounts);
  const foreign = theirs.accounts.filter((account) => !own.has(account));
  const [known, tombstones] = [
    new Set(ours.tombstones),
    mergeTombstones([...ours.tombstones, ...theirs.tombstones]),
  ];
  const buried = new Set(tombstones.filter((tombstone) => !known.has(tombstone)).map(({ id }) => id));
  const [secrets, ids] = [
    new Set(foreign.map(({ secret }) => secret)),
    new Set([...buried, ...foreign.flatMap(idsOf)]),
  ];
  const touched = ours.accounts.filter(
    ({ id, secret, aliases }) =>
      secrets.has(secret) || ids.has(id) || aliases?.some((alias) => ids.has(alias)),
  );

  const part = { accounts: touched, tombstones };
  const [held, discarded] = [accountFinder(part), discardedIn(part)];
  const merged = merge(part, { accounts: foreign, tombstones: [] }).accounts.filter(
    (account) => held(account) ?? !discarded(account),
  );
  const kept = new Set(merged);
  const before = { accounts: touched.filter((account) => !kept.has(account)), tombstones: ours.tombstones };
  const after = { accounts: merged.filter((account) => !own.has(account)), tombstones };
  const base = withFactsAndUnknownAccounts(ours, theirs);
  if (buried.size + before.accounts.length + after.accounts.length === 0)
    return { contents: base, before, after };

  // In place, and new ones in their order there, so that all computers list them alike.
  const [became, replaced] = [accountFinder(after), new Set(before.accounts)];
  const unplaced = new Set(after.accounts);
  const place = (record: StoredAccount): StoredAccount | undefined => {
    const account = became(record);
    return account && unplaced.delete(account) ? account : undefined;
  };
  const accounts = [
    ...ours.accounts.map((account) => (replaced.has(account) ? place(account) : account)),
    ...foreign.map(place),
  ]
    .filter((account) => account !== undefined)
    .sort((a, b) => a.createdAt - b.createdAt);
  return { contents: { ...base, accounts, tombstones }, before, after };
}
