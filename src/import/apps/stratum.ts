import * as z from 'zod';
import { motpSecret } from '../../otp/uri';
import { openCbc, openGcmBox } from '../crypto/aes';
import { argon2Key, pbkdf2Key } from '../crypto/key-derivation';
import { askingFor, withPassword } from '../crypto/password';
import type { RawImport } from '../raw-import';
import { readEntries } from './entries';
import { isRecord, keyNumber, keyText, label, list, namesById, numbered, pin } from './fields';
import { parseJson } from '../syntax/json';
import { startsWith, type Source } from '../source';

// https://github.com/stratumauth/app/blob/master/doc/BACKUP_FORMAT.md

const SIGNATURE = 'AUTHENTICATORPRO';
const LEGACY_SIGNATURE = 'AuthenticatorPro';
const TYPES = { 1: 'hotp', 2: 'totp', 3: 'motp', 4: 'steam', 5: 'yandex' };
const ALGORITHMS = ['SHA1', 'SHA256', 'SHA512'];

const FILE = z.object({
  Authenticators: list,
  Categories: z.unknown().optional(),
  AuthenticatorCategories: list.catch([]),
});
const ENTRY = z.object({
  Type: keyNumber,
  Issuer: label,
  Username: label,
  Secret: keyText,
  Pin: pin,
  Algorithm: keyNumber,
  Digits: keyNumber,
  Period: keyNumber,
  Counter: keyNumber,
});

export async function read(source: Source): Promise<RawImport> {
  const content = source.json ?? (await decrypt(source));
  const file = FILE.parse(content);
  const groups = groupsBySecret(file);
  const raw = readEntries(file.Authenticators, ENTRY, (entry) => {
    const type = numbered(TYPES, entry.Type);
    return {
      type,
      issuer: entry.Issuer,
      name: entry.Username,
      ...(type === 'motp' ? motpSecret(entry.Secret ?? '') : { secret: entry.Secret }),
      pin: entry.Pin,
      algorithm: numbered(ALGORITHMS, entry.Algorithm),
      digits: entry.Digits,
      period: entry.Period,
      counter: entry.Counter,
      groups: [...(groups.get(entry.Secret) ?? [])],
    };
  });
  return { ...raw, content, ignoredKeys: ['AuthenticatorCategories'] };
}

function decrypt(source: Source): Promise<unknown> {
  const body = source.bytes.subarray(SIGNATURE.length);
  return withPassword(source, askingFor('Stratum', 'backup'), async (password) => {
    if (startsWith(source, LEGACY_SIGNATURE)) {
      const key = await pbkdf2Key('sha1', body.subarray(0, 20), 64_000)(password);
      return parseJson(openCbc(key, body.subarray(20, 36), body.subarray(36)) ?? '');
    }
    const key = await argon2Key({ salt: body.subarray(0, 16), memoryKib: 65_536, passes: 3, lanes: 4 })(
      password,
    );
    return parseJson(openGcmBox(key, body.subarray(16)) ?? '');
  });
}

function groupsBySecret(file: z.infer<typeof FILE>): Map<unknown, Set<string>> {
  const names = namesById(file.Categories, 'Id', 'Name');
  const groups = new Map<unknown, Set<string>>();
  for (const { AuthenticatorSecret: secret, CategoryId: id } of file.AuthenticatorCategories.filter(
    isRecord,
  )) {
    groups.set(secret, (groups.get(secret) ?? new Set<string>()).add(names.get(label.parse(id)) ?? ''));
  }
  return groups;
}
