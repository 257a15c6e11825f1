import { hashOf } from '../bytes';
import { idsOf, withContents, type Contents, type StoredAccount, type Tombstone } from '../document';
import { mergeUnknownAccounts } from '../accounts/unknown-accounts';
import { accountRecord, historyOf, scansOf } from '../accounts/versions';
import { mergeFacts } from '../facts';
import { mergeAccount } from './merge-account';
import { sortedSet } from '../ordering';
import { mergeTombstones, tombstoneFinder, type TombstonesOf } from './tombstones';

type Records = [StoredAccount, ...StoredAccount[]];

/**
 * Combines states of a vault. The result does not depend on order, repetition or clocks, and lacks no account that
 * any of them holds: one that was deleted for good ends up in the trash. Returns `ours` itself if nothing is added.
 */
export function merge(ours: Contents, ...others: Contents[]): Contents {
  const states = [ours, ...others];
  const tombstones = mergeTombstones(states.flatMap((state) => state.tombstones));
  const tombstonesOf = tombstoneFinder(tombstones);
  const merged = recordsByAccount(
    states.flatMap((state) => state.accounts),
    tombstonesOf,
  ).map((records) => mergeAccount(records, [...new Set(records.flatMap(tombstonesOf))]));
  const accounts = withDistinctIds(merged);
  const base = others.reduce(withFactsAndUnknownAccounts, ours);
  if (sameObjects(accounts, ours.accounts) && sameObjects(tombstones, ours.tombstones)) return base;
  // The accounts of one import have one time, and keep the order that they came in.
  return { ...base, accounts: accounts.sort((a, b) => a.createdAt - b.createdAt), tombstones };
}

/** `ours` itself if nothing is added. */
export function withFactsAndUnknownAccounts(ours: Contents, theirs: Contents): Contents {
  const facts = mergeFacts(ours.facts, theirs.facts);
  const unknownAccounts = mergeUnknownAccounts(ours.unknownAccounts, theirs.unknownAccounts);
  if (facts === ours.facts && unknownAccounts === ours.unknownAccounts) return ours;
  return withContents(ours, { ...ours, facts, unknownAccounts });
}

function sameObjects<Item>(some: readonly Item[], others: readonly Item[]): boolean {
  const known = new Set(others);
  return some.length === others.length && some.every((item) => known.has(item));
}

/** What no edit can change about an account. */
const essenceOf = (account: StoredAccount): string =>
  `${account.type}|${account.secret}|${'pin' in account ? account.pin : ''}`;

/** An account that was added again after a deletion is a new one. In version 1, only the times say that it was. */
function earlierLivesInVersion1(
  records: readonly StoredAccount[],
  tombstonesOf: TombstonesOf,
): (record: StoredAccount) => string {
  const deletions = new Map<string, Tombstone[]>();
  for (const record of records) {
    const old = tombstonesOf(record).filter(({ replaces }) => !replaces);
    if (old.length > 0) deletions.set(record.secret, [...(deletions.get(record.secret) ?? []), ...old]);
  }
  return ({ secret, createdAt }) =>
    sortedSet(
      deletions.get(secret)?.flatMap(({ id, purgedAt }) => (purgedAt < createdAt ? [id] : [])) ?? [],
    ).join();
}

/** Records with one secret are of one account if they share an id, or were added from the same QR code. */
function recordsByAccount(records: readonly StoredAccount[], tombstonesOf: TombstonesOf): Records[] {
  const earlierLivesOf = earlierLivesInVersion1(records, tombstonesOf);
  const leaders = records.map((_record, index) => index);
  const leaderOf = (index: number): number => {
    while (leaders[index] !== index) index = leaders[index] = leaders[leaders[index] ?? 0] ?? 0;
    return index;
  };
  const firstWith = new Map<string, number>();
  for (const [index, record] of records.entries()) {
    const earlierLives = earlierLivesOf(record);
    for (const mark of [...idsOf(record), ...scansOf(record).map((scan) => scan + earlierLives)]) {
      const key = `${essenceOf(record)} ${mark}`;
      const earlier = firstWith.get(key);
      if (earlier === undefined) firstWith.set(key, index);
      else leaders[leaderOf(index)] = leaderOf(earlier);
    }
  }
  const accounts = new Map<number, Records>();
  for (const [index, record] of records.entries()) {
    const known = accounts.get(leaderOf(index));
    if (known) known.push(record);
    else accounts.set(leaderOf(index), [record]);
  }
  return [...accounts.values()];
}

/** Sparekey never gives one id two secrets, but a file edited by hand can, and then both are kept. */
function withDistinctIds(accounts: StoredAccount[]): StoredAccount[] {
  const holders = new Map<string, StoredAccount>();
  for (const account of accounts) {
    const holder = holders.get(account.id);
    if (!holder || essenceOf(account) < essenceOf(holder)) holders.set(account.id, account);
  }
  return accounts.map((account) => {
    if (holders.get(account.id) === account) return account;
    const id = hashOf(`${account.id}:${essenceOf(account)}`, 32);
    const aliases = sortedSet(idsOf(account)).filter((alias) => alias !== id);
    return accountRecord({ ...account, id, aliases }, new Map(), historyOf(account));
  });
}
