import type { Labels } from '../../otp/account';
import type { StoredAccount } from '../document';
import { FIELDS, type CodeSettings } from './fields';
import { fieldOf, settingsOf } from './versions';
import { canonical, sortedSet } from '../ordering';

/** What an account keeps beside what it shows, until the user decides. */
export interface Conflict {
  /** Other code settings, from another computer or an older backup. */
  settings: CodeSettings[];
  /** Text and groups that only an older version 1 backup has. */
  notes: string[];
  groups: string[];
}

export function conflictOf(account: StoredAccount): Conflict | undefined {
  const { edits, note } = account;
  if (
    !edits ||
    [edits.settings, edits.note, edits.groups].every((field) => (field?.versions.length ?? 1) === 1)
  )
    return undefined;
  const settings = new Map(
    fieldOf(account, 'settings').versions.map(({ value }) => [canonical(value), value]),
  );
  settings.delete(canonical(settingsOf(account)));
  const notes = fieldOf(account, 'note').versions.map(({ value }) => value);
  const groups = fieldOf(account, 'groups').versions.flatMap(({ value }) => value);
  const conflict = {
    settings: [...settings.values()],
    notes: sortedSet(notes).filter((other) => FIELDS.note.addsTo?.(note, other)),
    groups: sortedSet(groups).filter((group) => !account.groups.includes(group)),
  };
  return Object.values(conflict).some((others) => others.length > 0) ? conflict : undefined;
}

/** The names that other computers gave an account at the same time, and that it does not show. */
export function otherLabelsOf(account: StoredAccount): Labels[] {
  if ((account.edits?.labels?.versions.length ?? 1) === 1) return [];
  const edits = fieldOf(account, 'labels').versions.filter(({ origin }) => origin === undefined);
  return edits
    .map(({ value }) => value)
    .filter(({ issuer, name }) => issuer !== account.issuer || name !== account.name);
}

export const hasSettingsConflict = (account: StoredAccount): boolean =>
  (conflictOf(account)?.settings.length ?? 0) > 0;
