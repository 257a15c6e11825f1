import { accountFinder, idsOf, type Contents, type StoredAccount } from './document';
import { merge } from './merge';
import { mergeTombstones, tombstoneFinder } from './tombstones';

/** Whether an account is in the trash after having been deleted for good somewhere. Sync leaves such accounts where they are. */
export function discardedIn({ tombstones }: Contents): (account: StoredAccount) => boolean {
  const tombstonesOf = tombstoneFinder(tombstones);
  return (account) => account.trashedAt !== null && tombstonesOf(account).length > 0;
}

/**
 * Merges another computer's state in, as sync does. Absence never deletes: what was deleted for good there goes to the
 * trash here, and what was deleted here comes back only if it is in use. Returns `ours` itself if nothing is added.
 */
export function takeIn(ours: Contents, theirs: Contents): Contents {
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

  const before = { accounts: touched, tombstones };
  const [held, discarded] = [accountFinder(before), discardedIn(before)];
  const merged = merge(before, { accounts: foreign, tombstones: [] }).accounts.filter(
    (account) => held(account) ?? !discarded(account),
  );
  if (buried.size === 0 && merged.length === touched.length && merged.every((account) => own.has(account)))
    return ours;

  // In place, and new ones in their order there, so that all computers list them alike.
  const [became, replaced] = [accountFinder({ accounts: merged, tombstones }), new Set(touched)];
  const accounts = new Set([
    ...ours.accounts.map((account) => (replaced.has(account) ? (became(account) ?? account) : account)),
    ...foreign.flatMap((account) => became(account) ?? []),
  ]);
  return { accounts: [...accounts].sort((a, b) => a.createdAt - b.createdAt), tombstones };
}
