import { randomUUID } from 'node:crypto';
import { keyIdentity, type Account, type Labels, type OtpKey } from '../otp/account';
import type { Contents, StoredAccount } from './document';
import { changed, counterOf, withCounter } from './edits';
import { secretDigest } from './fingerprint';
import { merge } from './merge';

/** What becomes of one incoming account. `returning` ones were in the trash or deleted, and come back. */
export interface Arrival extends Labels {
  outcome: 'new' | 'returning' | 'duplicate';
  trashed: boolean;
}

export interface ImportPlan {
  /** The very object that was passed in, when nothing changes. */
  contents: Contents;
  arrivals: Arrival[];
}

const folded = (label: string): string => label.normalize('NFC').toLowerCase();
const sameness = (key: OtpKey, { issuer, name }: Labels): string =>
  JSON.stringify([keyIdentity(key), folded(issuer), folded(name)]);

/** The accounts of a vault, found by what they are instead of by id. */
class Holdings {
  readonly byId = new Map<string, StoredAccount>();
  readonly #idBySameness = new Map<string, string>();

  constructor(accounts: readonly StoredAccount[]) {
    for (const account of accounts) this.put(account);
  }

  put(account: StoredAccount): void {
    this.byId.set(account.id, account);
    for (const labels of account.importedAs ? [account, account.importedAs] : [account]) {
      const key = sameness(account, labels);
      if (account.trashedAt === null || !this.#idBySameness.has(key)) this.#idBySameness.set(key, account.id);
    }
  }

  twinOf(account: OtpKey & Labels): StoredAccount | undefined {
    return this.byId.get(this.#idBySameness.get(sameness(account, account)) ?? '');
  }
}

/**
 * Adds accounts from outside. One with the same key and labels as an account in the vault is a duplicate; with
 * the same key under other labels it is kept as well, because only the user can tell that they are one.
 */
export function importAccounts(contents: Contents, incoming: readonly Account[], now: number): ImportPlan {
  const holdings = new Holdings(contents.accounts);
  const arrivals = incoming.map((account): Arrival => {
    const twin = holdings.twinOf(account);
    const { trashed, issuer, name, ...rest } = account;
    const times = { createdAt: now, changedAt: now, trashedAt: trashed ? now : null };
    const stored: StoredAccount = { issuer, name, ...rest, id: randomUUID(), ...times };
    holdings.put(twin ? absorb(twin, stored, now) : stored);
    return arrival(stored, twin);
  });
  return { contents: unlessSame(contents, { ...contents, accounts: [...holdings.byId.values()] }), arrivals };
}

/**
 * Merges a backup in. Since the user asked for it, what was trashed or deleted after the backup comes back, and
 * nothing that the vault holds is removed or trashed.
 */
export function importBackup(contents: Contents, backup: Contents, now: number): ImportPlan {
  const holdings = new Holdings(contents.accounts);
  const purgeTimes = new Map(contents.tombstones.map(({ digest, purgedAt }) => [digest, purgedAt]));
  const toMerge: StoredAccount[] = [];
  const update = (account: StoredAccount): void => {
    holdings.put(account);
    toMerge.push(account);
  };

  const arrivals = backup.accounts.map((account): Arrival => {
    const held = holdings.byId.get(account.id);
    if (held?.secret === account.secret) {
      const later = account.changedAt > held.changedAt ? account : held;
      const untrashed = later.trashedAt !== null && (held.trashedAt === null || account.trashedAt === null);
      const current = untrashed ? changed({ ...later, trashedAt: null }, now) : later;
      update(withCounter(withCounter(current, counterOf(held)), counterOf(account)));
      return arrival(account, held);
    }
    const twin = holdings.twinOf(account);
    if (twin) {
      update(absorb(twin, account, now));
      return arrival(account, twin);
    }
    const purgedAt = purgeTimes.get(secretDigest(account));
    toMerge.push(purgedAt === undefined ? account : changed(account, Math.max(now, purgedAt + 1)));
    return { ...arrival(account), outcome: purgedAt === undefined ? 'new' : 'returning' };
  });

  const tombstones = backup.tombstones.filter(({ id }) => !holdings.byId.has(id));
  return { contents: unlessSame(contents, merge(contents, { accounts: toMerge, tombstones })), arrivals };
}

/** Puts accounts back as a snapshot has them, whatever happened since. Only counters stay where they are. */
export function revertTo(contents: Contents, accounts: readonly StoredAccount[], now: number): Contents {
  const lastEvent = new Map<string, number>();
  for (const { id, purgedAt } of contents.tombstones) lastEvent.set(id, purgedAt);
  for (const { id, changedAt } of contents.accounts) lastEvent.set(id, changedAt);
  const reverted = accounts.map((account) =>
    changed(account, Math.max(now, (lastEvent.get(account.id) ?? 0) + 1)),
  );
  return reverted.length === 0 ? contents : merge(contents, { accounts: reverted, tombstones: [] });
}

function arrival({ issuer, name, trashedAt }: StoredAccount, held?: StoredAccount): Arrival {
  const trashed = trashedAt !== null;
  const outcome = !held ? 'new' : held.trashedAt !== null && !trashed ? 'returning' : 'duplicate';
  return { issuer, name, outcome, trashed };
}

/** A duplicate can still bring a higher counter, a note or groups, which are added to the account's own. */
function absorb(held: StoredAccount, duplicate: StoredAccount, now: number): StoredAccount {
  const filled: StoredAccount = {
    ...held,
    note: held.note.includes(duplicate.note)
      ? held.note
      : [held.note, duplicate.note].filter(Boolean).join('\n\n'),
    groups: [...held.groups, ...duplicate.groups.filter((group) => !held.groups.includes(group))],
    trashedAt: duplicate.trashedAt === null ? null : held.trashedAt,
  };
  const same =
    filled.note === held.note &&
    filled.groups.length === held.groups.length &&
    filled.trashedAt === held.trashedAt;
  return withCounter(same ? held : changed(filled, now), counterOf(duplicate));
}

function unlessSame(before: Contents, after: Contents): Contents {
  const known = new Set(before.accounts);
  const same =
    after.accounts.length === known.size &&
    after.tombstones.length === before.tombstones.length &&
    after.accounts.every((account) => known.has(account));
  return same ? before : after;
}
