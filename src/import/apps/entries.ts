import type * as z from 'zod';
import { LIMITS } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import type { Message, Name } from '../../messages/message';
import { isAccountUri, splitUri, type Draft } from '../../otp/uri';
import { rawImport, type Entry, type RawImport, type ItemDetails } from '../raw-import';
import { isRecord } from './fields';

type ItemWithCodes = ItemDetails & { codes: (string | null | undefined)[] };

// Words are valid base32, and would make another secret of it.
const SECRET_THEN_WORDS = /^\s*[A-Z2-7]{16,128}=*\s+[A-Z]?[a-z]/;
/** What a table or an unknown file says where an item has no code, or another second factor. */
export const NO_CODE = /^(no|none|null|false|off|disabled|sms|e-?mail|u2f|passkey|n\/a|-+|0|~|)$/i;
// KeePassXC writes the first for an empty user name, and the KeePassOTP plug-in the second for an empty issuer.
const [NO_NAME, NO_ISSUER] = [/^none$/, /^KeePassOTP$/];

/** Reads an authenticator's entries one by one. `toDraft` gives undefined for one that is not meant as an account. */
export function readEntries<T>(
  entries: readonly unknown[],
  shape: z.ZodType<T>,
  toDraft: (entry: T) => Draft | undefined,
): RawImport {
  const raw = rawImport();
  for (const [index, entry] of entries.entries()) {
    const parsed = shape.safeParse(entry);
    const draft = parsed.success ? toDraft(parsed.data) : unusable({ kind: 'entry.damaged' });
    if (draft) addDraft(raw, draft, entryAt(index), { from: isRecord(entry) ? entry : undefined });
  }
  return raw;
}

/** Reads a password manager's items, each with any number of codes: links, bare secrets, or empty fields. */
export function readItems<T>(
  items: readonly unknown[],
  shape: z.ZodType<T>,
  describe: (item: T) => ItemWithCodes,
): RawImport {
  const raw = rawImport();
  for (const [index, item] of items.entries()) {
    const [parsed, place] = [shape.safeParse(item), entryAt(index)];
    if (parsed.success && isRecord(item)) addItem(raw, item, place, describe(parsed.data));
    else addDraft(raw, unusable({ kind: 'entry.damaged' }), place);
  }
  return raw;
}

/** Names an entry by its place, counted from zero. */
export const entryAt = (index: number): Message => ({ kind: 'place.entry', number: index + 1 });

export function addItem(
  raw: RawImport,
  from: object,
  place: Name,
  { codes, ...details }: ItemWithCodes,
): void {
  raw.items.set(from, details);
  for (const code of codes) if (code?.trim()) addDraft(raw, draftOfCodeField(code, details), place, { from });
}

export function addDraft(raw: RawImport, draft: Draft, place: Name, more: Partial<Entry> = {}): void {
  checkEntryCount(raw.entries.push({ draft, place, ...more }));
}

export function checkEntryCount(count: number): void {
  if (count <= LIMITS.accounts) return;
  throw new Refusal({ kind: 'unreadable.tooManyAccounts', most: LIMITS.accounts });
}

export function unusable(problem: Message): Draft {
  return { secret: '', problem };
}

/** A password manager's code field, which holds a URI or a bare secret. The item fills in what that leaves out. */
export function draftOfCodeField(code: string, item: ItemDetails): Draft {
  if (SECRET_THEN_WORDS.test(code))
    return { ...item, secret: code, problem: { kind: 'entry.wordsAfterSecret' } };
  if (!isAccountUri(code)) return { ...item, secret: code };
  const { groups, note, favourite, trashed } = item;
  const { draft } = splitUri(code);
  const name = (draft.name?.trim() ?? '').replace(NO_NAME, '') || item.name;
  const title = item.issuer === name ? '' : item.issuer;
  // A steam:// URI has no label of its own, so the item's title says more than its "Steam".
  const issuer =
    draft.name === undefined ? title || draft.issuer : draft.issuer?.replace(NO_ISSUER, '') || title;
  return { ...draft, issuer, name, groups, note, favourite, trashed };
}

/** For apps that show "Issuer:name" and may keep the issuer apart as well. */
export function labelsOfTitle(title: string, issuer = ''): { issuer: string; name: string } {
  if (issuer)
    return { issuer, name: title.startsWith(`${issuer}:`) ? title.slice(issuer.length + 1) : title };
  const colon = title.indexOf(':');
  return { issuer: title.slice(0, Math.max(colon, 0)), name: title.slice(colon + 1) };
}

export function newerVersionWarning(app: string): Message {
  return { kind: 'import.newerApp', app };
}
