import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import * as z from 'zod';
import type { Draft } from '../../otp/uri';
import { openCbc } from '../crypto/aes';
import { argon2Key, checkWork } from '../crypto/key-derivation';
import { askingFor, withPassword } from '../crypto/password';
import type { RawImport } from '../raw-import';
import { checkEntryCount, readEntries } from './entries';
import { flag, hasFields, isRecord, keyNumber, keyText, label } from './fields';
import { parseJson } from '../syntax/json';
import { type Source } from '../source';

type Stored = Record<string, unknown>;

const MOST_KEYS = 20;
// Some versions store the numbers of these two lists instead of the names.
const TYPES = ['', 'totp', 'hotp', 'battle', 'steam', 'hex', 'hhex'];
const ALGORITHMS = ['', 'SHA1', 'SHA256', 'SHA512'];

const named = (names: string[]): z.ZodType<string> =>
  keyNumber.transform((value) => (typeof value === 'number' ? (names[value] ?? '?') : (value ?? '')));
const ENTRY = z.object({
  type: named(TYPES),
  algorithm: named(ALGORITHMS),
  secret: keyText,
  issuer: label,
  account: label,
  counter: keyNumber,
  period: keyNumber,
  digits: keyNumber,
  pinned: flag,
  encrypted: flag,
  dataType: label,
});

export async function read(source: Source): Promise<RawImport> {
  const file = z.record(z.string(), z.unknown()).parse(source.json);
  const stored = Object.values(file).filter(isEntry);
  checkEntryCount(stored.length);
  const entries = stored.some(isEncrypted)
    ? await withPassword(source, askingFor('Authenticator extension', 'backup'), (password) =>
        decrypt(file, stored, password),
      )
    : stored;
  // What is stored is not always what the extension computes with.
  const ignoredKeys = ['type', 'period', 'digits'];
  return {
    ...readEntries(entries, ENTRY, draftOf),
    content: entries === stored ? source.json : entries,
    ignoredKeys,
    // With the prefixes that some have.
    leftOut: entries.map(({ secret }) => ({ secret: label.parse(secret) })),
  };
}

/** Keys and settings are stored among the entries. */
function isEntry(value: unknown): value is Stored {
  return isRecord(value) && ['secret', 'data', 'account', 'issuer'].some((field) => field in value);
}

function isEncrypted(entry: Stored): boolean {
  return entry.dataType === 'EncOTPStorage' || entry.encrypted === true;
}

function draftOf(entry: z.infer<typeof ENTRY>): Draft {
  const [, prefix, secret = ''] = /^(?:(stm|blz|bliz)-)?(.*)$/s.exec(entry.secret ?? '') ?? [];
  const type = prefix === undefined ? entry.type : prefix === 'stm' ? 'steam' : 'battle';
  const draft = { ...entry, type, secret, name: entry.account, favourite: entry.pinned };
  if (isEncrypted(entry)) return { ...draft, problem: { kind: 'entry.otherPassword' } };
  // The extension heeds a stored period for plain TOTP only.
  if (type === 'battle') return { ...draft, type: 'totp', digits: 8, period: 30 };
  if (type === 'hex') return { ...draft, type: 'totp', period: 30, encoding: 'hex' };
  if (type === 'hhex') return { ...draft, type: 'hotp', encoding: 'hex' };
  return draft;
}

/** Undefined when the password opens no entry. Those that it does not open stay encrypted. */
async function decrypt(file: Stored, entries: Stored[], password: string): Promise<Stored[] | undefined> {
  const passphrases = await passphrasesByKeyId(file, password);
  const wrappedKey = label.parse(hasFields(file.key, 'enc') ? file.key.enc : file.enc);
  const oldPassphrase = wrappedKey ? openSalted(wrappedKey, password)?.toString('hex') : password;

  const opened = entries.map((entry) => {
    if (!isEncrypted(entry)) return entry;
    const passphrase = passphrases.get(entry.keyId) ?? oldPassphrase;
    const plain =
      passphrase === undefined ? undefined : openSalted(label.parse(entry.data ?? entry.secret), passphrase);
    // The cipher has no check of its own, so the result must have the right form.
    if (!plain || !isUtf8(plain)) return entry;
    const inner = 'data' in entry ? parseJson(plain) : { ...entry, secret: plain.toString() };
    const isSound = hasFields(inner, 'secret') && /^[\w\s=-]+$/.test(label.parse(inner.secret));
    return isSound ? { ...inner, dataType: '', encrypted: false } : entry;
  });
  return opened.some((entry, index) => entry !== entries[index]) ? opened : undefined;
}

async function passphrasesByKeyId(file: Stored, password: string): Promise<Map<unknown, string>> {
  const keys = Object.entries(file).filter(([, record]) => isRecord(record) && record.dataType === 'Key');
  if (keys.length > 0) checkWork(keys.length, MOST_KEYS);
  const passphrases = new Map<unknown, string>();
  for (const [place, record] of keys) {
    const { id = place, salt } = z.object({ id: z.string().optional(), salt: z.string() }).parse(record);
    const key = await argon2Key({ salt: Buffer.from(salt), memoryKib: 19_456, passes: 2, lanes: 1 })(
      password,
    );
    passphrases.set(id, key.toString('base64').replaceAll('=', ''));
  }
  return passphrases;
}

/** OpenSSL's "Salted__" format, whose key and IV come from EVP_BytesToKey with MD5. */
function openSalted(text: string, passphrase: string): Buffer | undefined {
  const bytes = Buffer.from(text, 'base64');
  let block = Buffer.alloc(0);
  const nextBlock = (): Buffer =>
    (block = createHash('md5').update(block).update(passphrase).update(bytes.subarray(8, 16)).digest());
  return openCbc(Buffer.concat([nextBlock(), nextBlock()]), nextBlock(), bytes.subarray(16));
}
