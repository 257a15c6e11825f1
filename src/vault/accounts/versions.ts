// The fields of an account with all their surviving versions, and how those are stored in a record.
import type { Labels } from '../../otp/account';
import { hashOf } from '../bytes';
import type { EditHistory, StoredAccount, StoredField, StoredVersion } from '../document';
import { byContent, byText, canonical, sameContent, sortedSet } from '../ordering';
import { FIELD_NAMES, propertiesOf, ruleOf, type CodeSettings, type FieldName, type Fields } from './fields';

export type Version<Value = unknown> = StoredVersion<Value> & { value: Value };

export interface Field<Value = unknown> extends StoredField<Value> {
  versions: Version<Value>[];
}

export type Origins = EditHistory['origins'];

/** All that an account has been through, with nothing left out. A field that is absent was never seen. */
export interface FullHistory {
  origins: Origins;
  scans: string[];
  fields: Map<string, Field>;
}

/** Any other name in an account or in its `edits` is that of a field which a later Sparekey has added. */
export const KNOWN_NAMES = new Set([
  ...['id', 'aliases', 'type', 'secret', 'pin', 'counter', 'counterResets'],
  ...['createdAt', 'changedAt', 'importedAs', 'edits', 'origins', 'scans'],
  ...FIELD_NAMES.flatMap((name) => [name, ...propertiesOf(name)]),
]);

const own = (object: object, name: string): unknown =>
  Object.hasOwn(object, name) ? (object as Record<string, unknown>)[name] : undefined;

export function fieldNamesOf(account: StoredAccount): string[] {
  const names = [...Object.keys(account), ...Object.keys(account.edits ?? {})];
  return [...FIELD_NAMES, ...sortedSet(names.filter((name) => !KNOWN_NAMES.has(name)))];
}

export function settingsOf(account: StoredAccount): CodeSettings {
  const { algorithm, digits } = account;
  return account.type === 'hotp' ? { algorithm, digits } : { algorithm, digits, period: account.period };
}

/** Undefined for a field that the account has never seen. */
export function shownValue(account: StoredAccount, name: string): unknown {
  if (name === 'settings') return settingsOf(account);
  const { spreadOver } = ruleOf(name);
  return spreadOver
    ? Object.fromEntries(spreadOver.map((part) => [part, own(account, part)]))
    : own(account, name);
}

export function shownFields(account: StoredAccount): Fields {
  const shown = FIELD_NAMES.map((name) => [name, shownValue(account, name) ?? ruleOf(name).empty]);
  return Object.fromEntries(shown) as Fields;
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
function originals(name: string, value: unknown, origins: Origins): Field {
  const versions = Object.entries(value === undefined ? {} : origins).map(([origin, at]) => {
    const hashed = name === 'trashedAt' ? [origin, value === null] : value;
    return { id: hashOf(canonical(hashed), 16), value, origin, at };
  });
  return { versions, replaced: [] };
}

export function fieldOf<Name extends FieldName>(account: StoredAccount, name: Name): Field<Fields[Name]>;
export function fieldOf(account: StoredAccount, name: string): Field;
export function fieldOf(account: StoredAccount, name: string): Field {
  const shown = shownValue(account, name);
  const field = own(account.edits ?? {}, name) as StoredField<unknown> | undefined;
  if (!field) return originals(name, shown, originsOf(account));
  return { ...field, versions: field.versions.map((version) => ({ value: shown ?? null, ...version })) };
}

export const originsOf = ({ edits, id, changedAt }: StoredAccount): Origins =>
  edits?.origins ?? { [id]: changedAt };

export function historyOf(account: StoredAccount): FullHistory {
  const fields = fieldNamesOf(account).map((name) => [name, fieldOf(account, name)] as const);
  return {
    origins: originsOf(account),
    scans: scansOf(account),
    fields: new Map(fields.filter(([, { versions }]) => versions.length > 0)),
  };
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

export const combined = (name: string, versions: Version[]): unknown =>
  ruleOf(name).combine(versions.map(({ value }) => value) as [unknown, ...unknown[]]);

export const inOrder = <Kind extends StoredField<unknown>>(field: Kind): Kind => ({
  ...field,
  versions: [...field.versions].sort((a, b) => byText(a.id, b.id) || byText(a.origin ?? '', b.origin ?? '')),
  replaced: sortedSet(field.replaced),
});

/** The versions of several states of one field, less those that any of them has replaced. */
export function unitedField<Kind extends StoredVersion<unknown>>(
  fields: readonly { versions: Kind[]; replaced: string[] }[],
  survives: (version: Kind) => boolean = () => true,
): { versions: Kind[]; replaced: string[] } {
  const replaced = new Set(fields.flatMap((field) => field.replaced));
  const latestLast = fields
    .flatMap(({ versions }) => versions)
    .sort((a, b) => (a.at ?? 0) - (b.at ?? 0) || byContent(a.value ?? null, b.value ?? null));
  const all = [
    ...new Map(latestLast.map((version) => [`${version.id} ${version.origin ?? ''}`, version])).values(),
  ];
  const versions = all.filter((version) => !replaced.has(version.id) && survives(version));
  // Only a forged file can replace a version and offer none in its place.
  return { versions: versions.length > 0 ? versions : all, replaced: [...replaced] };
}

/**
 * The record that stores this history, leaving out whatever can be worked out from the rest. It shows the `changed`
 * values, and otherwise those of `base`.
 */
export function accountRecord(
  base: StoredAccount,
  changed: ReadonlyMap<string, unknown>,
  { origins, scans, fields }: FullHistory,
): StoredAccount {
  const { edits: _edits, importedAs: _importedAs, ...rest } = base;
  const properties = [...changed].flatMap(([name, value]): [string, unknown][] =>
    ruleOf(name).spreadOver ? Object.entries(value as object) : [[name, value]],
  );
  const account = { ...rest, ...Object.fromEntries(properties) } as StoredAccount;
  if (!sameContent(originalLabels(base), originalLabels(account))) account.importedAs = originalLabels(base);

  const edits: [string, unknown][] = sameContent(scans, [plainScan(account)]) ? [] : [['scans', scans]];
  for (const [name, unordered] of fields) {
    const [field, shown] = [inOrder(unordered), shownValue(account, name)];
    if (sameContent(field, inOrder(originals(name, shown, origins)))) continue;
    const versions = field.versions.map(({ value, ...version }) =>
      sameContent(value, shown) ? version : { ...version, value },
    );
    edits.push([name, { versions, replaced: field.replaced }]);
  }
  const unedited = edits.length === 0 && sameContent(origins, originsOf(account));
  return unedited ? account : { ...account, edits: { origins, ...Object.fromEntries(edits) } };
}
