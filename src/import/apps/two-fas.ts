import * as z from 'zod';
import { openGcm } from '../crypto/aes';
import { pbkdf2Key } from '../crypto/key-derivation';
import { askingFor, withPassword } from '../crypto/password';
import type { RawImport } from '../raw-import';
import { newerVersionWarning, readEntries } from './entries';
import { base64, keyNumber, keyText, label, list, namesById } from './fields';
import { parseJson } from '../syntax/json';
import { type Source } from '../source';

export const SCHEMA_VERSION = 4;
export const ROUNDS = 10_000;
const FILE = z.object({
  schemaVersion: keyNumber,
  services: list.nullish(),
  servicesEncrypted: z.string().nullish(),
  groups: z.unknown().optional(),
});
const OTP = z.object({
  account: label,
  issuer: label,
  tokenType: keyText,
  algorithm: keyText,
  digits: keyNumber,
  period: keyNumber,
  counter: keyNumber,
});
const SERVICE = z.object({ name: label, secret: keyText, groupId: label, otp: OTP.nullish() });

export async function read(source: Source): Promise<RawImport> {
  const file = FILE.parse(source.json);
  const services = file.servicesEncrypted ? await decrypt(source, file.servicesEncrypted) : file.services;
  const groupNames = namesById(file.groups);
  const raw = readEntries(list.parse(services), SERVICE, ({ name, secret, groupId, otp }) => ({
    ...otp,
    type: otp?.tokenType,
    secret,
    issuer: name || otp?.issuer,
    name: otp?.account,
    groups: [groupNames.get(groupId) ?? ''],
  }));
  if (Number(file.schemaVersion) > SCHEMA_VERSION) raw.warnings.push(newerVersionWarning('2FAS'));
  // The link is the one that was scanned, which later edits leave behind.
  return { ...raw, content: file.servicesEncrypted ? services : source.json, ignoredKeys: ['link'] };
}

async function decrypt(source: Source, packed: string): Promise<unknown> {
  const [sealed, salt, nonce] = z.tuple([base64, base64, base64]).parse(packed.split(':', 3));
  const derive = pbkdf2Key('sha256', salt, ROUNDS);
  return parseJson(
    await withPassword(source, askingFor('2FAS', 'backup'), async (password) =>
      openGcm(await derive(password), nonce, sealed),
    ),
  );
}
