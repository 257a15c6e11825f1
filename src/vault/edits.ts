import { Refusal } from '../base/refusal';
import { cleanGroups, makeKey, type Details } from '../otp/account';
import type { Contents, StoredAccount, Tombstone } from './document';
import { secretDigest } from './fingerprint';

/** Returns the contents that it was given when there is nothing to change. */
export type Edit = (contents: Contents, now: number) => Contents;

/** The secret and the kind are not among these: another secret is another account. */
export interface Changes extends Partial<Details> {
  algorithm?: string;
  digits?: number;
  period?: number;
  counter?: number;
}

/** A change is always later than the state that it changes, even after the clock was set back. */
export function changed(account: StoredAccount, now: number): StoredAccount {
  return { ...account, changedAt: Math.max(now, account.changedAt + 1) };
}

export function findAccount({ accounts }: Contents, id: string): StoredAccount {
  const account = accounts.find((candidate) => candidate.id === id);
  if (!account) throw new Refusal('That account is no longer in the vault; look for it in History.');
  return account;
}

function editEach(
  ids: readonly string[],
  edit: (account: StoredAccount, now: number) => StoredAccount,
): Edit {
  return (contents, now) => {
    if (ids.length === 1) findAccount(contents, ids[0] ?? '');
    const chosen = new Set(ids);
    const accounts = contents.accounts.map((account) =>
      chosen.has(account.id) ? edit(account, now) : account,
    );
    return accounts.every((account, i) => account === contents.accounts[i])
      ? contents
      : { ...contents, accounts };
  };
}

export function editAccount(id: string, changes: Changes): Edit {
  return editEach([id], (account, now) => {
    const wanted = { ...account, ...changes };
    const next: StoredAccount = {
      ...account,
      ...makeKey(wanted),
      issuer: wanted.issuer.trim(),
      name: wanted.name.trim(),
      groups: cleanGroups(wanted.groups),
      note: wanted.note,
      favourite: wanted.favourite,
    };
    if (next.type === 'hotp' && account.type === 'hotp' && next.counter < account.counter) {
      throw new Refusal(
        `A counter cannot go back, since its codes are used up; enter ${account.counter} or more.`,
      );
    }
    if (JSON.stringify(next) === JSON.stringify(account)) return account;
    if (next.issuer !== account.issuer || next.name !== account.name) {
      next.importedAs ??= { issuer: account.issuer, name: account.name };
    }
    return changed(next, now);
  });
}

export function addToGroup(ids: readonly string[], group: string): Edit {
  return editEach(ids, (account, now) => {
    const groups = cleanGroups([...account.groups, group]);
    return groups.length === account.groups.length ? account : changed({ ...account, groups }, now);
  });
}

export function setTrashed(ids: readonly string[], trashed: boolean): Edit {
  return editEach(ids, (account, now) =>
    trashed === (account.trashedAt !== null)
      ? account
      : changed({ ...account, trashedAt: trashed ? now : null }, now),
  );
}

/** Leaves the change time alone: counters merge by size, and a step must not outrank a renaming made elsewhere. */
export function withCounter(account: StoredAccount, counter: number | undefined): StoredAccount {
  return account.type === 'hotp' && counter !== undefined && counter > account.counter
    ? { ...account, counter }
    : account;
}

export function counterOf(account: StoredAccount): number | undefined {
  return account.type === 'hotp' ? account.counter : undefined;
}

export function stepCounter(id: string): Edit {
  return editEach([id], (account) => {
    if (account.type !== 'hotp')
      throw new Refusal('Only a counter-based (HOTP) account has a next code to step to.');
    return withCounter(account, account.counter + 1);
  });
}

export function raiseCounter(id: string, counter: number): Edit {
  return editEach([id], (account) => withCounter(account, counter));
}

/** Deletes for good. Only what is in the trash can go. */
export function purge(ids: readonly string[]): Edit {
  return (contents, now) => {
    const chosen = new Set(ids);
    const goes = (account: StoredAccount): boolean => chosen.has(account.id) && account.trashedAt !== null;
    const fresh = contents.accounts.filter(goes).map((account): Tombstone => {
      const purgedAt = Math.max(now, account.changedAt);
      const tombstone = { id: account.id, digest: secretDigest(account), purgedAt };
      return account.type === 'hotp' ? { ...tombstone, counter: account.counter } : tombstone;
    });
    if (fresh.length === 0) return contents;
    const replaced = new Set(fresh.map(({ digest }) => digest));
    return {
      accounts: contents.accounts.filter((account) => !goes(account)),
      tombstones: [...contents.tombstones.filter(({ digest }) => !replaced.has(digest)), ...fresh],
    };
  };
}
