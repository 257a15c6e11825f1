import { Refusal } from '../../base/refusal';
import type { Message } from '../../messages/message';
import { sameContent } from '../ordering';
import { cleanGroups, labelOf, makeKey, type Details } from '../../otp/account';
import { conflictOf, hasSettingsConflict } from './conflicts';
import { withCounter } from './counter';
import { changingAccounts, idsOf, type Contents, type StoredAccount } from '../document';
import { editFields, type Basis } from './edit-fields';
import { FIELDS } from './fields';
import { fieldOf, settingsOf } from './versions';
import { bury, mergeTombstones, tombstoneFinder } from '../merge/tombstones';

/** Returns the contents that it was given when there is nothing to change. */
export type Edit = (contents: Contents, now: number, computerId?: string) => Contents;

/** The secret and the kind are not among these: another secret is another account. */
export interface Changes extends Partial<Details> {
  algorithm?: string;
  digits?: number;
  period?: number;
  counter?: number;
}

export interface Consent {
  /** The user knows that the codes up to the present counter may be used up. */
  lowerCounter?: boolean;
  /** The user has picked the code settings, so others in conflict with them go, even if nothing else changes. */
  settleSettings?: boolean;
}

export function findAccount({ accounts }: Contents, id: string): StoredAccount {
  const account =
    accounts.find((candidate) => candidate.id === id) ??
    accounts.find(({ aliases }) => aliases?.includes(id));
  if (!account) throw new Refusal({ kind: 'account.gone' });
  return account;
}

function chosenAccounts(contents: Contents, ids: readonly string[]): Set<StoredAccount> {
  const wanted = new Set(ids);
  const chosen = new Set(contents.accounts.filter(({ id }) => wanted.delete(id)));
  for (const account of wanted.size > 0 ? contents.accounts : [])
    if (idsOf(account).some((id) => wanted.has(id))) chosen.add(account);
  return chosen;
}

function editEach(
  ids: readonly string[],
  edit: (account: StoredAccount, now: number) => StoredAccount,
): Edit {
  return (contents, now) => {
    if (ids.length === 1) findAccount(contents, ids[0] ?? '');
    const chosen = chosenAccounts(contents, ids);
    return changingAccounts(contents, (account) => (chosen.has(account) ? edit(account, now) : account));
  };
}

/** A kind of account has no use for some settings, or fixes them. They are refused rather than ignored. */
function checkApplicable({ algorithm, digits, period, counter }: Changes, result: StoredAccount): void {
  const settings = settingsOf(result);
  const fixedAlgorithm = result.type !== 'totp' && result.type !== 'hotp';
  const ignored = {
    algorithm: fixedAlgorithm && algorithm !== undefined && algorithm.toUpperCase() !== settings.algorithm,
    digits: digits !== undefined && digits !== settings.digits,
    period: period !== undefined && period !== settings.period,
    counter: counter !== undefined && result.type !== 'hotp',
  };
  const setting = Object.entries(ignored).find(([, isIgnored]) => isIgnored)?.[0];
  if (setting)
    throw new Refusal({ kind: 'account.settingIsFixed', setting, type: result.type.toUpperCase() });
}

/** With a `basis`, what has arrived since is kept beside the changes; see `editWarnings`. */
export function editAccount(id: string, changes: Changes, consent: Consent = {}, basis?: Basis): Edit {
  return editEach([id], (account, now) => {
    const given: Changes = Object.fromEntries(
      Object.entries(changes).filter(([, value]) => value !== undefined),
    );
    const wanted = { ...account, ...given };
    const keyed = { ...account, ...makeKey(wanted) };
    checkApplicable(given, keyed);
    const fields = {
      labels: { issuer: wanted.issuer.trim(), name: wanted.name.trim() },
      settings: settingsOf(keyed),
      groups: cleanGroups(wanted.groups),
      note: wanted.note,
      favourite: wanted.favourite,
    };
    const settles = consent.settleSettings && conflictOf(account)?.settings.length;
    const edited = editFields(account, fields, now, { basis, settle: settles ? ['settings'] : [] });
    if (edited.type !== 'hotp' || keyed.type !== 'hotp') return edited;
    if (keyed.counter >= edited.counter) return withCounter(edited, keyed.counter);
    if (consent.lowerCounter)
      return { ...edited, counter: keyed.counter, counterResets: (edited.counterResets ?? 0) + 1 };
    throw new Refusal({ kind: 'account.counterWouldGoBack', counter: edited.counter }, 'unconfirmed');
  });
}

/** Tells the user when an account, as it was saved, is not just what they typed. */
export function editWarnings(
  saved: StoredAccount,
  { note, groups, algorithm, digits, period }: Changes,
): Message[] {
  const hasRival =
    (note !== undefined && note !== saved.note) ||
    (groups !== undefined && !sameContent(cleanGroups(groups), saved.groups)) ||
    ((algorithm ?? digits ?? period) !== undefined && hasSettingsConflict(saved));
  return hasRival ? [{ kind: 'account.bothChangesKept', account: labelOf(saved) }] : [];
}

/** Only one name can show, so a renaming replaces one that arrived after its `basis`, and tells the user that name. */
export function renamingWarnings(
  before: StoredAccount,
  saved: StoredAccount,
  basis: Basis | undefined,
): Message[] {
  const arrived = fieldOf(before, 'labels').versions.some(
    ({ id, origin }) => !origin && basis?.labels?.includes(id) === false,
  );
  if (!arrived || (before.issuer === saved.issuer && before.name === saved.name)) return [];
  return [{ kind: 'merge.renamedTwice', account: labelOf(saved), others: [labelOf(before)] }];
}

/** Adds the notes and groups that only an older backup had, or dismisses them. */
export function settleAlternatives(id: string, keep: boolean, basis?: Basis): Edit {
  return editEach([id], (account, now) => {
    const { notes = [], groups = [] } = conflictOf(account) ?? {};
    const kept = {
      note: FIELDS.note.combine([account.note, ...notes]),
      groups: [...account.groups, ...groups],
    };
    const settled = [
      ...(notes.length > 0 ? ['note' as const] : []),
      ...(groups.length > 0 ? ['groups' as const] : []),
    ];
    return editFields(account, keep ? kept : {}, now, { basis, settle: settled });
  });
}

export function addToGroup(ids: readonly string[], group: string): Edit {
  return editEach(ids, (account, now) =>
    editFields(account, { groups: cleanGroups([...account.groups, group]) }, now),
  );
}

export function withTrashed(account: StoredAccount, trashed: boolean, now: number): StoredAccount {
  if (trashed === (account.trashedAt !== null)) return account;
  return editFields(account, { trashedAt: trashed ? now : null }, now);
}

export function setTrashed(ids: readonly string[], trashed: boolean): Edit {
  return editEach(ids, (account, now) => withTrashed(account, trashed, now));
}

export function stepCounter(id: string): Edit {
  return editEach([id], (account) => {
    if (account.type !== 'hotp') throw new Refusal({ kind: 'account.notCounterBased' });
    return withCounter(account, account.counter + 1);
  });
}

export function raiseCounter(id: string, counter: number): Edit {
  return editEach([id], (account) => withCounter(account, counter));
}

/** Deletes for good. Only what is in the trash can go. */
export function purge(ids: readonly string[]): Edit {
  return (contents, now, computerId) => {
    const going = new Set([...chosenAccounts(contents, ids)].filter(({ trashedAt }) => trashedAt !== null));
    if (going.size === 0) return contents;
    const tombstonesOf = tombstoneFinder(contents.tombstones);
    const fresh = [...going].flatMap((account) => bury(account, tombstonesOf(account), now, computerId));
    return {
      ...contents,
      accounts: contents.accounts.filter((account) => !going.has(account)),
      tombstones: mergeTombstones([...contents.tombstones, ...fresh]),
    };
  };
}
