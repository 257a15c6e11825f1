import { createHash } from 'node:crypto';
import * as z from 'zod';
import { NONCE_BYTES, openGcmBox, TAG_BYTES } from '../crypto/aes';
import { MAX_PBKDF2_ROUNDS, pbkdf2Key } from '../crypto/key-derivation';
import { withPassword, type PasswordReasons } from '../crypto/password';
import type { RawImport } from '../raw-import';
import { readEntries } from './entries';
import { keyNumber, keyText, label, labels, list } from './fields';
import { parseJson } from '../syntax/json';
import { type Source } from '../source';

const SALT_START = 4;
const SALT_END = 16;
const DATABASE_PAGE = 1024;
const SHORTEST_FILE = NONCE_BYTES + '[]'.length + TAG_BYTES;

const ENTRY = z.object({
  secret: keyText,
  issuer: z.string().optional().catch(''),
  label,
  type: keyText,
  algorithm: keyText,
  digits: keyNumber,
  period: keyNumber,
  counter: keyNumber,
  tags: labels,
});

export function read({ json }: Source): RawImport {
  return readPlain(json);
}

/** These files have no signature: they are nothing but a cipher's output. */
export async function readEncrypted(source: Source): Promise<RawImport> {
  const { bytes } = source;
  const rounds = bytes.readUInt32BE();
  const mayBeNewLayout =
    rounds >= 1 && rounds <= MAX_PBKDF2_ROUNDS && bytes.length >= SALT_END + SHORTEST_FILE;
  const open = async (password: string): Promise<Buffer | undefined> => {
    const old = openGcmBox(createHash('sha256').update(password).digest(), bytes);
    if (old || !mayBeNewLayout) return old;
    const key = await pbkdf2Key('sha1', bytes.subarray(SALT_START, SALT_END), rounds)(password);
    return openGcmBox(key, bytes.subarray(SALT_END));
  };
  // SQLCipher's output has no signature either, but comes in whole pages.
  const reasons: PasswordReasons =
    bytes.length % DATABASE_PAGE === 0 && !mayBeNewLayout
      ? { needed: { kind: 'locked.maybeDatabaseNeeded' }, wrong: { kind: 'locked.maybeDatabaseWrong' } }
      : { needed: { kind: 'locked.andOtpNeeded' }, wrong: { kind: 'locked.andOtpWrong' } };
  const content = parseJson(await withPassword(source, reasons, open));
  return { ...readPlain(content), content };
}

function readPlain(json: unknown): RawImport {
  return readEntries(list.parse(json), ENTRY, (entry) => {
    // Before there was an issuer field, the label read "Issuer - name".
    const dash = entry.label.indexOf(' - ');
    const old = dash > 0 && entry.issuer === undefined;
    return {
      ...entry,
      secret: entry.secret,
      issuer: old ? entry.label.slice(0, dash) : entry.issuer,
      name: old ? entry.label.slice(dash + ' - '.length) : entry.label,
      groups: entry.tags,
    };
  });
}
