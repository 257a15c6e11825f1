// The one table of an account's fields. Their type, their check, merging, editing and History all follow from it.
// The small edition of zod, since the rescue page carries it.
import * as z from 'zod/mini';
import type { Labels, OtpKey } from '../../otp/account';

/** What a user can change about an account's codes, the counter apart. */
export interface CodeSettings {
  algorithm: OtpKey['algorithm'];
  digits: number;
  period?: number;
}

export interface FieldRule<Value> {
  shape: z.ZodMiniType<Value>;
  /** What an account has until the user gives it something. */
  empty?: Value;
  /** Set for a field that an account shows as several properties, and not under its own name. */
  spreadOver?: readonly (keyof Value & string)[];
  /** What shows where rival versions survive. They come edits first, and then in the order of their JSON. */
  combine(rivals: [Value, ...Value[]]): Value;
  /** Without this, there is nothing in a rival that an edit could lose, and the edit replaces it even unseen. */
  keepsRivals?: true;
  /** Whether a version holds something that does not show. An edit leaves such a version for the user to settle. */
  addsTo?(shown: Value, other: Value): boolean;
  /** What the field becomes when the same account is imported again. Without this, it stays. */
  absorb?(held: Value, imported: Value): Value;
}

/** A secret field reaches the window only when the user asks for it. */
const secret = <Value>(rule: FieldRule<Value>): FieldRule<Value> & { secret: true } => ({
  ...rule,
  secret: true,
});
const open = <Value>(rule: FieldRule<Value>): FieldRule<Value> & { secret: false } => ({
  ...rule,
  secret: false,
});
const first = <Value>([value]: [Value, ...Value[]]): Value => value;
const united = (lists: string[][]): string[] => [...new Set(lists.flat())];

/** The first note whole, then each line of the others that is new. */
function joinNotes(notes: readonly string[]): string {
  return notes.reduce((joined, note) => {
    if (joined === '') return note;
    const known = new Set(joined.split('\n'));
    return [joined, ...note.split('\n').filter((line) => line !== '' && !known.has(line))].join('\n');
  }, '');
}

export const FIELDS = {
  labels: open<Labels>({
    shape: z.object({ issuer: z.string(), name: z.string() }),
    spreadOver: ['issuer', 'name'],
    combine: first,
  }),
  settings: open<CodeSettings>({
    // Each type of account narrows this; see document-json.ts.
    shape: z.custom(),
    spreadOver: ['algorithm', 'digits', 'period'],
    combine: first,
    keepsRivals: true,
  }),
  note: secret<string>({
    shape: z.string(),
    empty: '',
    combine: joinNotes,
    keepsRivals: true,
    addsTo: (shown, other) => other.split('\n').some((line) => !shown.includes(line.trim())),
    absorb: (held, imported) =>
      held.includes(imported) ? held : [held, imported].filter(Boolean).join('\n\n'),
  }),
  groups: open<string[]>({
    shape: z.array(z.string()),
    empty: [],
    combine: (rivals) => (rivals.length === 1 ? rivals[0] : united(rivals)),
    keepsRivals: true,
    addsTo: (shown, other) => other.some((group) => !shown.includes(group)),
    absorb: (held, imported) => united([held, imported]),
  }),
  favourite: open<boolean>({
    shape: z.boolean(),
    empty: false,
    combine: (rivals) => rivals.includes(true),
  }),
  trashedAt: open<number | null>({
    shape: z.nullable(z.int().check(z.gte(0))),
    empty: null,
    combine: (rivals) => (rivals.includes(null) ? null : Math.max(...rivals.map(Number))),
    absorb: (held, imported) => (imported === null ? null : held),
  }),
};

export type FieldName = keyof typeof FIELDS;
export type Fields = { [Name in FieldName]: z.infer<(typeof FIELDS)[Name]['shape']> };
export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

/** For a field that a later Sparekey has added: nothing of it is dropped, and none of it is shown. */
const UNKNOWN = secret<unknown>({ shape: z.unknown(), combine: first, keepsRivals: true });

type AnyRule = Omit<FieldRule<unknown>, 'spreadOver'> & { spreadOver?: readonly string[] };

export const ruleOf = (name: string): AnyRule =>
  Object.hasOwn(FIELDS, name) ? FIELDS[name as FieldName] : UNKNOWN;

/** The properties of an account that show a field. */
export const propertiesOf = (name: string): readonly string[] => ruleOf(name).spreadOver ?? [name];

type SecretField = {
  [Name in FieldName]: (typeof FIELDS)[Name]['secret'] extends true ? Name : never;
}[FieldName];
export type OpenProperties = Labels & CodeSettings & Omit<Fields, 'labels' | 'settings' | SecretField>;

const OPEN_PROPERTIES = FIELD_NAMES.filter((name) => !FIELDS[name].secret).flatMap(propertiesOf);

/** What an account shows of its fields that are no secret. */
export function openProperties(account: OpenProperties): OpenProperties {
  const shown: Record<string, unknown> = {};
  for (const name of OPEN_PROPERTIES) shown[name] = account[name as keyof OpenProperties];
  return shown as unknown as OpenProperties;
}
