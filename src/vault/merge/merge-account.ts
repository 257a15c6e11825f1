// Merges the records of one account, field by field. The clock decides nothing, except among version 1 records.
import { furthestCounter } from '../accounts/counter';
import { ruleOf } from '../accounts/fields';
import {
  accountRecord,
  combined,
  currentVersions,
  historyOf,
  isOvertaken,
  originalLabels,
  unitedField,
  type FullHistory,
  type Origins,
  type Version,
} from '../accounts/versions';
import { idsOf, type StoredAccount, type Tombstone } from '../document';
import { byContent, sameContent, sortedSet } from '../ordering';
import { isBuried } from './tombstones';

/** Returns the first record itself if the others and the tombstones add nothing to it. */
export function mergeAccount(
  records: [StoredAccount, ...StoredAccount[]],
  tombstones: readonly Tombstone[],
): StoredAccount {
  const [first] = records;
  if (tombstones.length === 0 && records.every((record) => sameContent(record, first))) return first;

  const history = unitedHistory(records.map(historyOf));
  const shown = new Map<string, unknown>();
  for (const [name, field] of history.fields) {
    const versions = currentVersions(field, history.origins);
    shown.set(name, name === 'trashedAt' ? trashedAt(versions, tombstones) : combined(name, versions));
  }

  const [id = first.id, ...aliases] = sortedSet(records.flatMap(idsOf));
  const base: StoredAccount = {
    ...first,
    id,
    ...(aliases.length > 0 && { aliases }),
    createdAt: Math.min(...records.map(({ createdAt }) => createdAt)),
    changedAt: Math.max(...records.map(({ changedAt }) => changedAt)),
    importedAs: records.map(originalLabels).sort(byContent)[0],
    ...(first.type === 'hotp' && furthestCounter([...records, ...tombstones])),
  };
  const merged = accountRecord(base, shown, history);
  return sameContent(merged, first) ? first : merged;
}

function unitedHistory(histories: readonly FullHistory[]): FullHistory {
  const origins: Origins = {};
  for (const [id, at] of histories.flatMap((history) => Object.entries(history.origins)))
    origins[id] = Math.max(at, Object.hasOwn(origins, id) ? (origins[id] ?? 0) : 0);
  const fields: FullHistory['fields'] = new Map();
  for (const name of new Set(histories.flatMap((history) => [...history.fields.keys()]))) {
    const states = histories.flatMap((history) => history.fields.get(name) ?? []);
    // Version 1 cannot tell whether a later record had seen an earlier one, so what matters stays as an alternative.
    const survives = (version: Version): boolean =>
      ruleOf(name).keepsRivals ?? !isOvertaken(version, origins);
    fields.set(name, unitedField(states, survives));
  }
  return { origins, fields, scans: sortedSet(histories.flatMap(({ scans }) => scans)) };
}

/** A version that a deletion had seen no longer keeps the account in use. */
function trashedAt(versions: Version[], tombstones: readonly Tombstone[]): unknown {
  const standing = versions.filter((version) => version.value !== null || !isBuried(version, tombstones));
  return standing.length > 0
    ? combined('trashedAt', standing)
    : Math.max(...tombstones.map(({ purgedAt }) => purgedAt));
}
