// The fields of an account with all their surviving versions, and how those are stored in a record.
import type { Labels } from '../../otp/account';
import { hashOf } from '../bytes';
import type { CodeSettings, EditHistory, FieldName, Fields, StoredAccount, StoredVersion } from '../document';
import { byContent, byText, canonical, sameContent, sortedSet } from '../ordering';

export const FIELD_NAMES = ['labels', 'settings', 'note', 'groups', 'favourite', 'trashedAt'] as const;

export type Version<Value> = StoredVersion<Value> & { value: Value };

export interface Field<Value> {
  versions: Version<Value>[];
  /** The ids of all versions that an edit has replaced. Never pruned, or an old backup would revive them. */
  replaced: string[];
}

export type Origins = EditHistory['origins'];

/** All that an account has been through, with nothing left out. */
export interface FullHistory {
  origins: Origins;
  scans: string[];
  fields: { [Name in FieldName]: Field<Fields[Name]> };
}

/** Builds a value for each field. */
export function forEachField<Kind extends { [Name in FieldName]: unknown }>(
  make: <Name extends FieldName>(name: Name) => Kind[Name],
): Kind {
  return Object.fromEntries(FIELD_NAMES.map((name) => [name, make(name)])) as Kind;
}

export function settingsOf(account: StoredAccount): CodeSettings {
  const { algorithm, digits } = account;
  return account.type === 'hotp' ? { algorithm, digits } : { algorithm, digits, period: account.period };
}

export function shownFields(account: StoredAccount): Fields {
  const { issuer, name, note, groups, favourite, trashedAt } = account;
  return { labels: { issuer, name }, settings: settingsOf(account), note, groups, favourite, trashedAt };
}

export const originalLabels = ({ importedAs, issuer, name }: StoredAccount): Labels =>
  importedAs ?? { issuer, name };

export const foldedLabel = (label: string): string => label.normalize('NFC').toLowerCase();

function plainScan(account: StoredAccount): string {
  const { issuer, name } = originalLabels(account);
  const { algorithm, digits, period = 0 } = settingsOf(account);
  return JSON.stringify([foldedLabel(issuer), foldedLabel(name), algorithm, digits, period]);
}

/** What the QR codes behind an account said, apart from the secret. */
export const scansOf = (account: StoredAccount): string[] => account.edits?.scans ?? [plainScan(account)];

/**
 * The versions of a field that nobody has edited. Their id is a hash of the value, so it costs no space, and an edit on
 * one computer replaces the same original on another. But each scan is a wish of its own to have the account, which
 * trashing another scan has not seen.
 */
function originals<Name extends FieldName>(
  name: Name,
  value: Fields[Name],
  origins: Origins,
): Field<Fields[Name]> {
  const versions = Object.entries(origins).map(([origin, at]) => {
    const hashed = name === 'trashedAt' ? [origin, value === null] : value;
    return { id: hashOf(canonical(hashed), 16), value, origin, at };
  });
  return { versions, replaced: [] };
}

export function fieldOf<Name extends FieldName>(account: StoredAccount, name: Name): Field<Fields[Name]> {
  const shown = shownFields(account)[name];
  const stored: { [Each in FieldName]?: { versions: StoredVersion<Fields[Each]>[]; replaced: string[] } } =
    account.edits ?? {};
  const field = stored[name];
  if (!field) return originals(name, shown, originsOf(account));
  return { ...field, versions: field.versions.map((version) => ({ value: shown, ...version })) };
}

export const originsOf = ({ edits, id, changedAt }: StoredAccount): Origins =>
  edits?.origins ?? { [id]: changedAt };

export function historyOf(account: StoredAccount): FullHistory {
  const fields = forEachField<FullHistory['fields']>(
    (name) => fieldOf(account, name) as FullHistory['fields'][typeof name],
  );
  return { origins: originsOf(account), scans: scansOf(account), fields };
}

/** An original from a version 1 record that a later record of the same id has overtaken. */
export const isOvertaken = ({ origin, at = 0 }: StoredVersion<unknown>, origins: Origins): boolean =>
  origin !== undefined && at < (origins[origin] ?? 0);

/** The versions that decide what a field shows, edits before originals. There is always one. */
export function currentVersions<Value>({ versions }: Field<Value>, origins: Origins): Version<Value>[] {
  const current = versions.filter((version) => !isOvertaken(version, origins));
  return (current.length > 0 ? current : [...versions]).sort(
    (a, b) => Number(a.origin !== undefined) - Number(b.origin !== undefined) || byContent(a.value, b.value),
  );
}

const inOrder = <Value>({ versions, replaced }: Field<Value>): Field<Value> => ({
  versions: [...versions].sort((a, b) => byText(a.id, b.id) || byText(a.origin ?? '', b.origin ?? '')),
  replaced: sortedSet(replaced),
});

/** The record that shows these values and stores this history, leaving out whatever can be worked out from the rest. */
export function recordOf(
  base: StoredAccount,
  shown: Fields,
  { origins, scans, fields }: FullHistory,
): StoredAccount {
  const { labels, settings, ...plain } = shown;
  const { edits: _edits, importedAs: _importedAs, ...rest } = base;
  const account = {
    ...rest,
    issuer: labels.issuer,
    name: labels.name,
    ...plain,
    ...settings,
  } as StoredAccount;
  if (!sameContent(originalLabels(base), labels)) account.importedAs = originalLabels(base);

  const edits: Record<string, unknown> = {};
  if (!sameContent(scans, [plainScan(account)])) edits.scans = scans;
  for (const name of FIELD_NAMES) {
    const field = inOrder<unknown>(fields[name]);
    if (sameContent(field, inOrder(originals(name, shown[name], origins)))) continue;
    const versions = field.versions.map(({ value, ...version }) =>
      sameContent(value, shown[name]) ? version : { ...version, value },
    );
    edits[name] = { versions, replaced: field.replaced };
  }
  const unedited = Object.keys(edits).length === 0 && sameContent(origins, originsOf(account));
  return unedited ? account : { ...account, edits: { origins, ...edits } };
}
