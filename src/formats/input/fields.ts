import * as z from 'zod';

// A field of the wrong type must not cost an entry its name in the list of skipped ones. So labels fall back to
// nothing, and whatever decides a code falls back to this value, which no check of an account accepts.
const UNUSABLE = '?';

export const label = z
  .union([z.string(), z.number().transform(String)])
  .nullish()
  .catch('')
  .transform((text) => text ?? '');
export const labels = z.array(label).nullish().catch([]);
export const flag = z
  .unknown()
  .optional()
  .transform((value) => value === true || value === 'true');
export const keyText = z.string().nullish().catch(UNUSABLE);
export const keyNumber = z.union([z.number(), z.string()]).nullish().catch(UNUSABLE);
export const pin = z
  .union([z.string(), z.number().transform(String)])
  .nullish()
  .catch(undefined);
export const list = z.array(z.unknown());

export const hex = z.hex().transform((text) => Buffer.from(text, 'hex'));
export const base64 = z.string().transform((text) => Buffer.from(text, 'base64'));
/** Java's bytes, as JSON numbers. */
export const signedBytes = z.array(z.int().min(-128).max(255)).transform((bytes) => Buffer.from(bytes));

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function hasFields(value: unknown, ...names: string[]): value is Record<string, unknown> {
  return isRecord(value) && names.every((name) => name in value);
}

/** Whether the value is a list in which some entry has these fields. */
export function listsEntriesWith(value: unknown, ...names: string[]): boolean {
  return Array.isArray(value) && value.some((entry) => hasFields(entry, ...names));
}

/** The names of a file's groups or folders by their ids. */
export function namesById(groups: unknown, idField = 'id', nameField = 'name'): Map<string, string> {
  const records = Array.isArray(groups) ? groups.filter(isRecord) : [];
  return new Map(records.map((group) => [label.parse(group[idField]), label.parse(group[nameField])]));
}

/** The name that a file's number stands for. An unknown number gives a name that no account accepts. */
export function numbered(
  names: Record<number, string>,
  value: z.infer<typeof keyNumber>,
): string | undefined {
  return value === null || value === undefined ? undefined : (names[Number(value)] ?? UNUSABLE);
}

/** A secret given in hex or base64. Node's decoders pass over what they do not know, so the text is checked first. */
export function encodedSecret(
  text: string,
  encoding: 'hex' | 'base64',
): { secret: Buffer; problem?: string } {
  const compact = text.replace(/\s/g, '');
  const valid =
    encoding === 'hex'
      ? compact.length % 2 === 0 && /^[0-9a-f]*$/i.test(compact)
      : /^[\w+/-]*={0,2}$/.test(compact);
  const secret = Buffer.from(compact, encoding);
  return valid ? { secret } : { secret, problem: `Its secret is not valid ${encoding}.` };
}
