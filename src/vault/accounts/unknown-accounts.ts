// Accounts of a type that only a later Sparekey knows. No record of one is ever changed.
import type { Labels } from '../../otp/account';
import type { Contents, StoredAccount, UnknownAccount } from '../document';
import { hasEditsOfKnownShape } from '../file/document-shape';
import { byContent, sameContent } from '../ordering';
import { propertiesOf } from './fields';
import { historyOf, type FullHistory } from './versions';

const KEPT_BY_EDITS = ['changedAt', 'importedAs', 'edits'];

const fieldsOf = (record: UnknownAccount): FullHistory['fields'] | undefined =>
  hasEditsOfKnownShape(record) ? historyOf(record as unknown as StoredAccount).fields : undefined;

/** Whether `later` is `earlier` after more edits. Whatever else differs, only the type's own rules could tell. */
function follows(later: UnknownAccount, earlier: UnknownAccount): boolean {
  if (later.id !== earlier.id || later.edits === undefined) return false;
  const [now, then] = [fieldsOf(later), fieldsOf(earlier)];
  if (!now || !then) return false;
  const seen = [...then].every(([name, { versions, replaced }]) => {
    const field = now.get(name);
    const isReplaced = (id: string): boolean => field?.replaced.includes(id) ?? false;
    return (
      replaced.every(isReplaced) &&
      versions.every(({ id }) => isReplaced(id) || field?.versions.some((version) => version.id === id))
    );
  });
  const edited = [...KEPT_BY_EDITS, ...Object.keys(later.edits as object).flatMap(propertiesOf)];
  return (
    seen &&
    Object.entries(earlier).every(([name, value]) => edited.includes(name) || sameContent(value, later[name]))
  );
}

/** Keeps each record that no other follows, for the later Sparekey to merge. `ours` itself if `theirs` adds nothing. */
export function mergeUnknownAccounts(
  ours: Contents['unknownAccounts'],
  theirs: Contents['unknownAccounts'],
): Contents['unknownAccounts'] {
  const outdoes = (one: UnknownAccount, other: UnknownAccount): boolean =>
    follows(one, other) && (!follows(other, one) || byContent(one, other) > 0);
  let kept = ours;
  for (const record of theirs ?? []) {
    const rivals = kept?.filter(({ id }) => id === record.id) ?? [];
    if (rivals.some((rival) => sameContent(rival, record) || outdoes(rival, record))) continue;
    kept = [...(kept ?? []).filter((held) => !outdoes(record, held)), record];
  }
  return kept;
}

export type UnknownAccountLabels = Labels & { id: string; type: string; groups: string[]; trashed: boolean };

/** One for each account, however many records it has. It is in the trash only if they all say so. */
export function listUnknownAccounts({ unknownAccounts = [] }: Contents): UnknownAccountLabels[] {
  const text = (value: unknown): string => (typeof value === 'string' ? value : '');
  const byId = new Map<string, UnknownAccountLabels>();
  for (const { id, type, issuer, name, groups, trashedAt } of unknownAccounts) {
    if (byId.get(id)?.trashed === false) continue;
    byId.set(id, {
      id,
      type,
      issuer: text(issuer),
      name: text(name),
      groups: Array.isArray(groups) ? groups.map(text) : [],
      trashed: typeof trashedAt === 'number',
    });
  }
  return [...byId.values()];
}

export const unknownAccountsInUse = (contents: Contents): UnknownAccountLabels[] =>
  listUnknownAccounts(contents).filter(({ trashed }) => !trashed);
