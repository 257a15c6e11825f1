import type { Contents, StoredAccount, Tombstone } from './document';
import { counterOf, withCounter } from './edits';
import { secretDigest } from './fingerprint';

const byText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/**
 * Combines two states of a vault. Idempotent and independent of order. For each account the later change wins and
 * the higher counter wins; it is left out only if its own tombstone is at least as late as its last change.
 */
export function merge(ours: Contents, theirs: Contents): Contents {
  const accounts = new Map<string, StoredAccount>();
  const tombstones = new Map<string, Tombstone>();
  const counters = new Map<string, number>();
  const seeCounter = (digest: string, counter: number | undefined): void => {
    if (counter !== undefined) counters.set(digest, Math.max(counter, counters.get(digest) ?? 0));
  };

  for (const account of [...ours.accounts, ...theirs.accounts]) {
    const digest = secretDigest(account);
    const rival = accounts.get(digest);
    if (!rival || (account.changedAt - rival.changedAt || breakTie(account, rival)) > 0)
      accounts.set(digest, account);
    seeCounter(digest, counterOf(account));
  }
  for (const tombstone of [...ours.tombstones, ...theirs.tombstones]) {
    const rival = tombstones.get(tombstone.digest);
    if (!rival || (tombstone.purgedAt - rival.purgedAt || breakTie(tombstone, rival)) > 0) {
      tombstones.set(tombstone.digest, tombstone);
    }
    seeCounter(tombstone.digest, tombstone.counter);
  }

  const survivors = [...accounts]
    .filter(([digest, account]) => account.changedAt > (tombstones.get(digest)?.purgedAt ?? -1))
    .map(([digest, account]) => withCounter(account, counters.get(digest)));
  return {
    accounts: withDistinctIds(survivors).sort((a, b) => a.createdAt - b.createdAt || byText(a.id, b.id)),
    tombstones: [...tombstones.values()]
      .map((tombstone) => {
        const counter = counters.get(tombstone.digest);
        return counter === undefined ? tombstone : { ...tombstone, counter };
      })
      .sort((a, b) => byText(a.digest, b.digest)),
  };
}

/** Any order will do that both sides agree on. */
function breakTie(a: object, b: object): number {
  const canonical = (record: object): string =>
    JSON.stringify(
      Object.entries(record)
        .filter(([field]) => field !== 'counter')
        .sort(([x], [y]) => byText(x, y)),
    );
  return byText(canonical(a), canonical(b));
}

/** Sparekey never gives one id two secrets, but a file edited by hand can, and then both are kept. */
function withDistinctIds(accounts: StoredAccount[]): StoredAccount[] {
  const byId = new Map<string, StoredAccount>();
  const displaced: StoredAccount[] = [];
  for (const account of accounts) {
    const holder = byId.get(account.id);
    const keepsId = !holder || account.secret < holder.secret;
    if (keepsId) byId.set(account.id, account);
    if (holder) displaced.push(keepsId ? holder : account);
  }
  for (const account of displaced) {
    const id = secretDigest(account);
    const earlier = byId.get(id);
    byId.set(id, earlier ? withCounter(earlier, counterOf(account)) : { ...account, id });
  }
  return [...byId.values()];
}
