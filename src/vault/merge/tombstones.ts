// Deleting for good removes an account from one computer. Wherever a copy turns up, its tombstone keeps it in the trash.
import { hashOf } from '../bytes';
import { furthestCounter } from '../accounts/counter';
import { idsOf, type Contents, type StoredAccount, type Tombstone } from '../document';
import { currentVersions, fieldOf, originsOf, type Version } from '../accounts/versions';
import { listUnknownAccounts } from '../accounts/unknown-accounts';
import { byContent, byText, sameContent, sortedSet } from '../ordering';

/** Names one secret under one id. */
export const secretDigest = (id: string, secret: string): string => hashOf(`${id}:${secret}`, 32);

const secretHash = (secret: string): string => hashOf(`deleted:${secret}`, 16);

export type TombstonesOf = (account: StoredAccount) => Tombstone[];

export function tombstoneFinder(tombstones: readonly Tombstone[]): TombstonesOf {
  const ids = new Set(tombstones.map(({ id }) => id));
  const byDigest = new Map(tombstones.map((tombstone) => [tombstone.digest, tombstone]));
  return (account) =>
    idsOf(account).flatMap((id) => (ids.has(id) && byDigest.get(secretDigest(id, account.secret))) || []);
}

/** Finds the ids under which a secret has been deleted for good, as far as version 2 tombstones tell. */
export function earlierLivesFinder(tombstones: readonly Tombstone[]): (secret: string) => string[] {
  const ids = new Map<string, string[]>();
  for (const { id, secretHash: hash } of tombstones) if (hash) ids.set(hash, [...(ids.get(hash) ?? []), id]);
  return (secret) => sortedSet(ids.size > 0 ? (ids.get(secretHash(secret)) ?? []) : []);
}

/** Whether a deletion had seen this version of `trashedAt`. One that it had not seen outlives it. */
export function isBuried({ id, origin, at = 0 }: Version, tombstones: readonly Tombstone[]): boolean {
  return tombstones.some((tombstone) =>
    origin === undefined
      ? tombstone.replaces?.includes(id)
      : tombstone.id === origin && at <= tombstone.purgedAt,
  );
}

export function isDeleted(account: StoredAccount, tombstones: readonly Tombstone[]): boolean {
  if (tombstones.length === 0) return false;
  const versions = currentVersions(fieldOf(account, 'trashedAt'), originsOf(account));
  return versions.every((version) => isBuried(version, tombstones));
}

/** The accounts in the trash that were deleted for good somewhere, and have come back with a backup. */
export function deletedAccounts({ accounts, tombstones }: Contents): StoredAccount[] {
  const tombstonesOf = tombstoneFinder(tombstones);
  return accounts.filter((account) => isDeleted(account, tombstonesOf(account)));
}

/** What a backup is said to hold: its trash counts, but not what was deleted for good. */
export const countAccounts = (contents: Contents): number =>
  contents.accounts.length + listUnknownAccounts(contents).length - deletedAccounts(contents).length;

/** One for each of the account's ids. Each is later than any that it had, even after the clock was set back. */
export function bury(
  account: StoredAccount,
  earlier: readonly Tombstone[],
  now: number,
  computer?: string,
): Tombstone[] {
  const { versions, replaced } = fieldOf(account, 'trashedAt');
  const replaces = sortedSet([...replaced, ...versions.map(({ id }) => id)]);
  const purgedAt = Math.max(now, account.changedAt, ...earlier.map((tombstone) => tombstone.purgedAt + 1));
  const rest = {
    purgedAt,
    ...furthestCounter([account]),
    replaces,
    secretHash: secretHash(account.secret),
    ...(computer && { by: [computer] }),
  };
  return idsOf(account).map((id) => ({ id, digest: secretDigest(id, account.secret), ...rest }));
}

/** Keeps the first object of those for one digest, if the others add nothing. */
export function mergeTombstones(tombstones: readonly Tombstone[]): Tombstone[] {
  const merged = new Map<string, Tombstone>();
  for (const tombstone of tombstones) {
    const known = merged.get(tombstone.digest);
    merged.set(
      tombstone.digest,
      known && !sameContent(known, tombstone) ? united(known, tombstone) : (known ?? tombstone),
    );
  }
  return [...merged.values()].sort((a, b) => byText(a.digest, b.digest));
}

function united(known: Tombstone, other: Tombstone): Tombstone {
  const [replaces = [], by = []] = (['replaces', 'by'] as const).map((list) =>
    sortedSet([...(known[list] ?? []), ...(other[list] ?? [])]),
  );
  const result = {
    ...(byContent(known, other) < 0 ? { ...known, ...other } : { ...other, ...known }),
    purgedAt: Math.max(known.purgedAt, other.purgedAt),
    ...furthestCounter([known, other]),
    ...(replaces.length > 0 && { replaces }),
    ...(by.length > 0 && { by }),
  };
  return sameContent(result, known) ? known : result;
}
