// A document as JSON text, checked on the way in and on the way out.
// The small edition, since the rescue page carries it.
import * as z from 'zod/mini';
import { LIMITS } from '../../base/limits';
import { Refusal, rethrowIfExplained } from '../../base/refusal';
import { ALGORITHMS } from '../../otp/account';
import { utf8 } from '../bytes';
import {
  FORMAT_VERSION,
  type CodeSettings,
  type EditHistory,
  type StoredVersion,
  type VaultDocument,
} from '../document';

const whole = z.int().check(z.gte(0));
const labels = { issuer: z.string(), name: z.string() };
const texts = z.array(z.string());
const digits = z.int().check(z.gte(5), z.lte(10));
const period = z.int().check(z.gt(0));

const field = <Value>(
  value: z.ZodMiniType<Value>,
): z.ZodMiniType<{ versions: StoredVersion<Value>[]; replaced: string[] }> =>
  z.object({
    versions: z
      .array(
        z.object({
          id: z.string(),
          value: z.optional(value),
          origin: z.optional(z.string()),
          at: z.optional(whole),
        }),
      )
      .check(z.minLength(1)),
    replaced: texts,
  });

const editsWith = (settings: z.ZodMiniType<CodeSettings>): z.ZodMiniType<EditHistory | undefined> =>
  z.optional(
    z.object({
      origins: z.record(z.string(), whole),
      scans: z.optional(texts),
      labels: z.optional(field(z.object(labels))),
      settings: z.optional(field(settings)),
      note: z.optional(field(z.string())),
      groups: z.optional(field(texts)),
      favourite: z.optional(field(z.boolean())),
      trashedAt: z.optional(field(z.nullable(whole))),
    }),
  );

/** The settings of a kind of account, which hold for its other versions too: any of them may come to show. */
function settled<Shape extends { algorithm: z.ZodMiniType<CodeSettings['algorithm']> }>(
  shape: Shape,
): Shape & { digits: typeof digits; edits: z.ZodMiniType<EditHistory | undefined> } {
  // Built on first need and not compiled, since few accounts have edits and every start pays for the rest.
  let edits: ReturnType<typeof editsWith> | undefined;
  const areEdits = (value: unknown): boolean =>
    z.validate(
      (edits ??= editsWith(
        z.object({
          algorithm: shape.algorithm,
          digits,
          period: 'period' in shape ? period : z.optional(z.undefined()),
        }),
      )),
      value,
    );
  return { ...shape, digits, edits: z.optional(z.custom<EditHistory>(areEdits)) };
}

const common = {
  ...labels,
  id: z.string().check(z.minLength(1)),
  secret: z.string().check(z.regex(/^[A-Z2-7]{2,}$/)),
  aliases: z.optional(texts),
  groups: texts,
  note: z.string(),
  favourite: z.boolean(),
  createdAt: whole,
  changedAt: whole,
  trashedAt: z.nullable(whole),
  importedAs: z.optional(z.object(labels)),
};
const timed = { ...common, period };
const counterResets = z.optional(whole);

const documentShape: z.ZodMiniType<VaultDocument> = z.object({
  format: z.literal('sparekey'),
  version: z.literal([1, FORMAT_VERSION]),
  id: z.uuid(),
  createdAt: whole,
  savedAt: whole,
  recovery: z.object({ recipient: z.string().check(z.startsWith('age1')), setAt: whole }),
  password: z.object({ sealedKey: z.base64(), setAt: whole }),
  retired: z.optional(
    z.array(z.object({ hash: z.string(), salt: z.string(), cost: z.optional(z.string()) })),
  ),
  savedBy: z.optional(
    z.object({
      id: z.string().check(z.regex(/^[0-9a-f]{8}$/)),
      location: z.string(),
      name: z.optional(z.string()),
      serial: whole,
    }),
  ),
  formerIds: z.optional(texts),
  accounts: z.array(
    z.discriminatedUnion('type', [
      z.object(settled({ ...timed, type: z.literal('totp'), algorithm: z.enum(ALGORITHMS) })),
      z.object(
        settled({
          ...common,
          type: z.literal('hotp'),
          algorithm: z.enum(ALGORITHMS),
          counter: whole,
          counterResets,
        }),
      ),
      z.object(settled({ ...timed, type: z.literal('steam'), algorithm: z.literal('SHA1') })),
      z.object(settled({ ...timed, type: z.literal('motp'), algorithm: z.literal('MD5'), pin: z.string() })),
      z.object(
        settled({ ...timed, type: z.literal('yandex'), algorithm: z.literal('SHA256'), pin: z.string() }),
      ),
    ]),
  ),
  tombstones: z.array(
    z.object({
      id: z.string(),
      digest: z.string(),
      purgedAt: whole,
      counter: z.optional(whole),
      counterResets,
      replaces: z.optional(texts),
      secretHash: z.optional(z.string()),
      by: z.optional(texts),
    }),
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
  } catch (error) {
    rethrowIfExplained(error);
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

export const ACCOUNTS_START = ',\n"accounts":[\n';
export const ACCOUNTS_END = '\n]}\n';

/** One account to a line, so that a person with only `age` can find and type a secret. */
export function serialiseDocument(document: VaultDocument): Uint8Array {
  if (document.accounts.length > LIMITS.accounts) {
    throw new Refusal('A vault holds at most 100,000 accounts, trash included; add fewer or delete some.');
  }
  if (!isDocument(document))
    throw new Refusal('That change would make the vault invalid, so it was not saved.');
  const { accounts, ...rest } = document;
  const lines = accounts.map((account) => JSON.stringify(account)).join(',\n');
  return utf8(`${JSON.stringify(rest).slice(0, -1)}${ACCOUNTS_START}${lines}${ACCOUNTS_END}`);
}
