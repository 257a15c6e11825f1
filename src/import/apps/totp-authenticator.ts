import { createHash } from 'node:crypto';
import * as z from 'zod';
import { openCbc } from '../crypto/aes';
import { withPassword } from '../crypto/password';
import type { RawImport } from '../raw-import';
import { readEntries } from './entries';
import { flag, isRecord, keyNumber, keyText, label, list } from './fields';
import { parseJson } from '../syntax/json';
import type { Source } from '../source';

const DEFAULT_PASSWORD = 'TotpAuthenticator';

const ENTRY = z.object({
  key: keyText,
  base: label,
  issuer: label,
  name: label,
  digits: keyNumber,
  period: keyNumber,
  isFavorite: flag,
});

/** Nothing but base64, as an encrypted Steam maFile is too. */
export async function read(source: Source): Promise<RawImport> {
  const ciphertext = Buffer.from(source.text, 'base64');
  const open = (password: string): unknown =>
    parseJson(openCbc(createHash('sha256').update(password).digest(), Buffer.alloc(16), ciphertext) ?? '');
  const plain =
    open(DEFAULT_PASSWORD) ??
    (await withPassword(
      source,
      {
        needed: { kind: 'locked.totpAuthenticatorNeeded' },
        wrong: { kind: 'locked.totpAuthenticatorWrong' },
      },
      (password) => Promise.resolve(open(password)),
    ));
  // The list is written as the key of an object.
  const content = isRecord(plain)
    ? Object.keys(plain).flatMap((json) => list.parse(parseJson(json)))
    : list.parse(plain);
  const raw = readEntries(content, ENTRY, ({ key, base, isFavorite, ...entry }) => ({
    ...entry,
    secret: key,
    encoding: base,
    favourite: isFavorite,
  }));
  return { ...raw, content };
}
