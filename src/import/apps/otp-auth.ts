// The iOS app OTP Auth.
import { createHash, createHmac } from 'node:crypto';
import * as z from 'zod';
import { type Draft } from '../../otp/uri';
import { openCbc } from '../crypto/aes';
import { pbkdf2Key } from '../crypto/key-derivation';
import { otpAuthWrappingKey } from '../crypto/otp-auth-wrapping';
import { askingFor, withPassword } from '../crypto/password';
import type { RawImport } from '../raw-import';
import { readEntries } from './entries';
import { hasFields, keyNumber, label, list, numbered } from './fields';
import { unarchive } from '../syntax/keyed-archive';
import type { Source } from '../source';

const TYPES = ['totp', 'hotp', 'totp'];
const ALGORITHMS = ['SHA1', 'SHA1', 'SHA256', 'SHA512', 'MD5'];
// In Apple's reckoning, which begins in 2001.
const YEAR_1970 = -978_307_200;
const RNCRYPTOR_ROUNDS = 10_000;

const bytes = z.instanceof(Buffer);
const WRAPPING = z.object({
  WrappedData: bytes.optional(),
  Data: bytes.optional(),
  Salt: z.string().optional(),
  IV: z.union([z.string(), bytes]).optional(),
});
const BACKUP = z.object({ Folders: z.array(z.object({ name: label, accounts: list })) });
const ACCOUNT = z.object({
  label,
  issuer: label,
  secret: bytes.optional().catch(undefined),
  type: keyNumber,
  algorithm: keyNumber,
  digits: keyNumber,
  period: keyNumber,
  counter: keyNumber,
  referenceDate: keyNumber,
  refDate: keyNumber,
});

export async function read(source: Source): Promise<RawImport> {
  const key = otpAuthWrappingKey(source.bytes);
  const {
    WrappedData,
    Data,
    Salt,
    IV = '',
  } = WRAPPING.parse(unarchive(bytes.parse(key && openCbc(key, Buffer.alloc(16), source.bytes))));
  const sealed = bytes.parse(WrappedData ?? Data);
  const plain = await withPassword(source, askingFor('OTP Auth', 'backup'), async (password) => {
    const opened =
      Salt === undefined ? await openRnCryptor(sealed, password) : openOld(sealed, `${Salt}-${password}`, IV);
    return opened?.toString('latin1', 0, 6) === 'bplist' ? opened : undefined;
  });
  const content = unarchive(plain);
  const folders = hasFields(content, 'Folders')
    ? BACKUP.parse(content).Folders
    : [{ name: '', accounts: [content] }];
  const raw = readEntries(
    folders.flatMap(({ accounts }) => accounts),
    ACCOUNT,
    draftOf,
  );
  // A single folder is the one that the app starts with.
  const names = folders.flatMap(({ name, accounts }) => accounts.map(() => (folders.length > 1 ? name : '')));
  for (const [at, { draft }] of raw.entries.entries()) draft.groups = [names[at] ?? ''];
  return { ...raw, content, ignoredKeys: ['digits', 'period'] };
}

/** Zero stands for the default. */
function draftOf(account: z.infer<typeof ACCOUNT>): Draft {
  const type = numbered(TYPES, account.type);
  const start = account.referenceDate ?? account.refDate ?? YEAR_1970;
  return {
    type,
    issuer: account.issuer,
    name: account.label,
    secret: account.secret,
    algorithm: numbered(ALGORITHMS, account.algorithm),
    digits: account.digits || undefined,
    period: account.period || undefined,
    counter: account.counter,
    problem: type !== 'hotp' && start !== YEAR_1970 ? { kind: 'account.otherStart' } : undefined,
  };
}

/** Two bytes of version, a salt for each key, the IV, the ciphertext, and its HMAC. */
async function openRnCryptor(box: Buffer, password: string): Promise<Buffer | undefined> {
  const keyAt = (start: number): Promise<Buffer> =>
    pbkdf2Key('sha1', box.subarray(start, start + 8), RNCRYPTOR_ROUNDS)(password);
  const mac = createHmac('sha256', await keyAt(10))
    .update(box.subarray(0, -32))
    .digest();
  return mac.equals(box.subarray(-32))
    ? openCbc(await keyAt(2), box.subarray(18, 34), box.subarray(34, -32))
    : undefined;
}

function openOld(sealed: Buffer, saltedPassword: string, iv: string | Buffer): Buffer | undefined {
  const key = createHash('sha256').update(saltedPassword).digest();
  return openCbc(key, createHash('sha1').update(iv).digest().subarray(0, 16), sealed);
}
