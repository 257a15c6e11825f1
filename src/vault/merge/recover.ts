// Taking back, unasked, what this computer once had. Unlike a restore, it respects what the user has deleted since.
import { accountFinder, type Contents } from '../document';
import { merge, withFactsAndUnknownAccounts } from './merge';
import { isDeleted, tombstoneFinder } from './tombstones';

/** The vault with all that this computer's `latest` snapshot has, except what this computer deleted after it. */
export function catchUpWith(vault: Contents, latest: Contents, computerId: string): Contents {
  const held = accountFinder(vault);
  const purgedThen = new Map(latest.tombstones.map(({ digest, purgedAt }) => [digest, purgedAt]));
  const deletedSince = tombstoneFinder(
    vault.tombstones.filter(
      ({ digest, purgedAt, by }) => by?.includes(computerId) && purgedAt > (purgedThen.get(digest) ?? -1),
    ),
  );
  const accounts = latest.accounts.filter((account) => held(account) ?? deletedSince(account).length === 0);
  return merge(vault, { ...latest, accounts });
}

/** The vault with those accounts of `other` that it neither holds nor knows to be deleted. */
export function withMissingAccounts(vault: Contents, other: Contents): Contents {
  const [held, tombstonesOf] = [accountFinder(vault), tombstoneFinder(vault.tombstones)];
  const accounts = other.accounts.filter((account) => !held(account) && tombstonesOf(account).length === 0);
  const base = withFactsAndUnknownAccounts(vault, { ...other, facts: undefined });
  return accounts.length > 0 ? merge(base, { accounts, tombstones: [] }) : base;
}

/** Whether `other` has an account or an edit that the vault has not seen. */
export function addsAnything(vault: Contents, other: Contents): boolean {
  const [held, tombstonesOf] = [accountFinder(vault), tombstoneFinder(vault.tombstones)];
  const accounts = other.accounts.filter(
    (account) => held(account) ?? !isDeleted(account, tombstonesOf(account)),
  );
  const own = merge(vault);
  return merge(own, { accounts, tombstones: [], unknownAccounts: other.unknownAccounts }) !== own;
}
