import * as z from 'zod';
import { LIMITS } from '../base/limits';
import { Refusal } from '../base/refusal';
import { ALGORITHMS, type Account, type Details, type Labels, type OtpKey } from '../otp/account';

export const FORMAT_VERSION = 1;

/** Times are Unix milliseconds. The secret of an id never changes. */
export type StoredAccount = OtpKey &
  Details & {
    id: string;
    createdAt: number;
    changedAt: number;
    trashedAt: number | null;
    /** The labels before the first renaming, so that importing the same file again finds a duplicate. */
    importedAs?: Labels;
  };

/** What a purge leaves, so that merging does not bring the account back. */
export interface Tombstone {
  id: string;
  /** Ties the tombstone to the secret that was purged; see `secretDigest`. */
  digest: string;
  purgedAt: number;
  counter?: number;
}

export interface Contents {
  accounts: readonly StoredAccount[];
  tombstones: readonly Tombstone[];
}

/** The JSON inside every vault and backup; see docs/vault-format.md. Objects may carry more fields than these. */
export interface VaultDocument extends Contents {
  format: 'sparekey';
  version: typeof FORMAT_VERSION;
  id: string;
  createdAt: number;
  savedAt: number;
  recovery: { recipient: string; setAt: number };
  password: { sealedKey: string; setAt: number };
}

const whole = z.int().nonnegative();
const labels = { issuer: z.string(), name: z.string() };
const common = {
  ...labels,
  id: z.string().min(1),
  secret: z.string().regex(/^[A-Z2-7]{2,}$/),
  digits: z.int().min(5).max(10),
  groups: z.array(z.string()),
  note: z.string(),
  favourite: z.boolean(),
  createdAt: whole,
  changedAt: whole,
  trashedAt: whole.nullable(),
  importedAs: z.object(labels).optional(),
};
const timed = { ...common, period: z.int().positive() };

const documentShape: z.ZodType<VaultDocument> = z.object({
  format: z.literal('sparekey'),
  version: z.literal(FORMAT_VERSION),
  id: z.uuid(),
  createdAt: whole,
  savedAt: whole,
  recovery: z.object({ recipient: z.string().startsWith('age1'), setAt: whole }),
  password: z.object({ sealedKey: z.base64(), setAt: whole }),
  accounts: z.array(
    z.discriminatedUnion('type', [
      z.object({ ...timed, type: z.literal('totp'), algorithm: z.enum(ALGORITHMS) }),
      z.object({ ...common, type: z.literal('hotp'), algorithm: z.enum(ALGORITHMS), counter: whole }),
      z.object({ ...timed, type: z.literal('steam'), algorithm: z.literal('SHA1') }),
      z.object({ ...timed, type: z.literal('motp'), algorithm: z.literal('MD5'), pin: z.string() }),
      z.object({ ...timed, type: z.literal('yandex'), algorithm: z.literal('SHA256'), pin: z.string() }),
    ]),
  ),
  tombstones: z.array(
    z.object({ id: z.string(), digest: z.string(), purgedAt: whole, counter: whole.optional() }),
  ),
});

// Every unlock and save checks every account. Compiling the check pays only for a large vault.
const COMPILE_FROM = 1_000;
let compiledShape: typeof documentShape | undefined;

/** Checks without copying, so that unknown fields stay where they are. */
function isDocument(value: unknown): value is VaultDocument {
  const accounts = typeof value === 'object' && value !== null && 'accounts' in value && value.accounts;
  const large = Array.isArray(accounts) && accounts.length >= COMPILE_FROM;
  return z.validate(large ? (compiledShape ??= z.compile(documentShape)) : documentShape, value);
}

/** Throws a Refusal with code `newer-version` or `damaged`. */
export function parseDocument(plaintext: Uint8Array): VaultDocument {
  let value: unknown;
  try {
    value = JSON.parse(new TextDecoder().decode(plaintext));
  } catch {
    value = undefined;
  }
  if (isDocument(value)) return value;
  const version = z.object({ version: z.number() }).safeParse(value).data?.version ?? 0;
  if (version > FORMAT_VERSION) {
    throw new Refusal(
      `This file was written by a newer Sparekey (format version ${version}); update Sparekey to open it.`,
      'newer-version',
    );
  }
  throw new Refusal(
    'This file decrypts, but what it holds is not a Sparekey vault; use another copy.',
    'damaged',
  );
}

/** One account to a line, so that a person with only `age` can find and type a secret. */
export function serialiseDocument(document: VaultDocument): Uint8Array {
  if (document.accounts.length > LIMITS.accounts) {
    throw new Refusal('A vault holds at most 100,000 accounts, trash included; add fewer or delete some.');
  }
  if (!isDocument(document))
    throw new Refusal('That change would make the vault invalid, so it was not saved.');
  const { accounts, ...rest } = document;
  const lines = accounts.map((account) => JSON.stringify(account)).join(',\n');
  return Buffer.from(`${JSON.stringify(rest).slice(0, -1)},\n"accounts":[\n${lines}\n]}\n`);
}

export function liveAccounts({ accounts }: Contents): StoredAccount[] {
  return accounts.filter((account) => account.trashedAt === null);
}

export function asAccount(stored: StoredAccount): StoredAccount & Account {
  return { ...stored, trashed: stored.trashedAt !== null };
}

export function liveAccountsWithIds(contents: Contents, ids: readonly string[]): StoredAccount[] {
  const wanted = new Set(ids);
  return liveAccounts(contents).filter(({ id }) => wanted.has(id));
}
