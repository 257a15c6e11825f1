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
  .transform((value) => value === true || value === 'true' || value === 1 || value === '1');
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

/** An object within an entry. One of another shape counts as absent, and the check reports any secret in it. */
export function part<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodType<z.infer<z.ZodObject<Shape>> | undefined> {
  return z.object(shape).optional().catch(undefined);
}

/** A list within an entry, less the members of another shape. */
export function listOf<T>(shape: z.ZodType<T>): z.ZodType<T[]> {
  return list
    .transform((members) => members.flatMap((member) => shape.safeParse(member).data ?? []))
    .catch([]);
}
