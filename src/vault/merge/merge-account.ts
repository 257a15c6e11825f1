// Merges the records of one account, field by field. The clock decides nothing, except among version 1 records.
import { furthestCounter } from '../accounts/counter';
import { idsOf, type FieldName, type Fields, type StoredAccount, type Tombstone } from '../document';
import {
  currentVersions,
  forEachField,
  historyOf,
  isOvertaken,
  originalLabels,
  recordOf,
  type Field,
  type FullHistory,
  type Origins,
  type Version,
} from '../accounts/versions';
import { byContent, sameContent, sortedSet } from '../ordering';
import { isBuried } from './tombstones';

/** Version 1 cannot tell whether a later record had seen an earlier one, so these stay as alternatives. */
const KEEPS_ALTERNATIVES: readonly FieldName[] = ['settings', 'note', 'groups'];

/** The first note whole, then each line of the others that is new. */
export function joinNotes(notes: readonly string[]): string {
  return notes.reduce((joined, note) => {
    if (joined === '') return note;
    const known = new Set(joined.split('\n'));
    return [joined, ...note.split('\n').filter((line) => line !== '' && !known.has(line))].join('\n');
  }, '');
}

/** Returns the first record itself if the others and the tombstones add nothing to it. */
export function mergeAccount(
  records: [StoredAccount, ...StoredAccount[]],
  tombstones: readonly Tombstone[],
): StoredAccount {
  const [first] = records;
  if (tombstones.length === 0 && records.every((record) => sameContent(record, first))) return first;

  const histories = records.map(historyOf);
  const origins: Origins = {};
  for (const [id, at] of histories.flatMap((history) => Object.entries(history.origins)))
    origins[id] = Math.max(at, Object.hasOwn(origins, id) ? (origins[id] ?? 0) : 0);
  const fields = forEachField<FullHistory['fields']>(
    (name) =>
      mergeField<unknown>(
        name,
        histories.map((history) => history.fields[name]),
        origins,
      ) as FullHistory['fields'][typeof name],
  );
  const history = { origins, fields, scans: sortedSet(histories.flatMap(({ scans }) => scans)) };

  const [id = first.id, ...aliases] = sortedSet(records.flatMap(idsOf));
  const base: StoredAccount = {
    // Fields that this version does not know survive.
    ...[...records].sort(byContent).reduce((all, record) => ({ ...all, ...record }), first),
    id,
    ...(aliases.length > 0 && { aliases }),
    createdAt: Math.min(...records.map(({ createdAt }) => createdAt)),
    changedAt: Math.max(...records.map(({ changedAt }) => changedAt)),
    importedAs: records.map(originalLabels).sort(byContent)[0],
    ...(first.type === 'hotp' && furthestCounter([...records, ...tombstones])),
  };
  const merged = recordOf(base, resolve(history, tombstones), history);
  return sameContent(merged, first) ? first : merged;
}

function mergeField<Value>(name: FieldName, fields: Field<Value>[], origins: Origins): Field<Value> {
  const replaced = new Set(fields.flatMap((field) => field.replaced));
  const latestLast = fields
    .flatMap(({ versions }) => versions)
    .sort((a, b) => (a.at ?? 0) - (b.at ?? 0) || byContent(a.value, b.value));
  const all = [
    ...new Map(latestLast.map((version) => [`${version.id} ${version.origin ?? ''}`, version])).values(),
  ];
  const versions = all.filter(
    (version) =>
      !replaced.has(version.id) && (KEEPS_ALTERNATIVES.includes(name) || !isOvertaken(version, origins)),
  );
  // Only a forged file can replace a version and offer none in its place.
  return { versions: versions.length > 0 ? versions : all, replaced: [...replaced] };
}

/** What shows where several versions survive. */
function resolve({ fields, origins }: FullHistory, tombstones: readonly Tombstone[]): Fields {
  const values = <Value>(field: Field<Value>): [Value, ...Value[]] =>
    currentVersions(field, origins).map(({ value }) => value) as [Value, ...Value[]];
  const groups = values(fields.groups);
  return {
    labels: values(fields.labels)[0],
    settings: values(fields.settings)[0],
    note: joinNotes(values(fields.note)),
    groups: groups.length === 1 ? groups[0] : [...new Set(groups.flat())],
    favourite: values(fields.favourite).includes(true),
    trashedAt: resolveTrash(currentVersions(fields.trashedAt, origins), tombstones),
  };
}

function resolveTrash(versions: Version<number | null>[], tombstones: readonly Tombstone[]): number | null {
  if (versions.some((version) => version.value === null && !isBuried(version, tombstones))) return null;
  const times = versions.flatMap(({ value }) => value ?? []);
  return Math.max(...(times.length > 0 ? times : tombstones.map(({ purgedAt }) => purgedAt)));
}
