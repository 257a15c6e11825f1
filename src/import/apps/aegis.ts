import * as z from 'zod';
import { Refusal } from '../../base/refusal';
import { openGcm } from '../crypto/aes';
import { checkWork, scryptKey } from '../crypto/key-derivation';
import { askingFor, withPassword } from '../crypto/password';
import type { RawImport } from '../raw-import';
import { newerVersionWarning, readEntries } from './entries';
import {
  base64,
  flag,
  hasFields,
  hex,
  keyNumber,
  keyText,
  label,
  labels,
  list,
  namesById,
  pin,
} from './fields';
import { parseJson } from '../syntax/json';
import { type Source } from '../source';

// https://github.com/beemdevelopment/Aegis/blob/master/docs/vault.md

export const CONTENT_VERSION = 3;
export const PASSWORD_SLOT = 1;
const MOST_PASSWORD_SLOTS = 8;
const GCM_PARAMETERS = z.object({ nonce: hex, tag: hex });
const SLOT = z.object({
  key: hex,
  key_params: GCM_PARAMETERS,
  salt: hex,
  n: z.int(),
  r: z.int(),
  p: z.int(),
});
const ENCRYPTED = z.object({ header: z.object({ slots: list, params: GCM_PARAMETERS }), db: base64 });
const CONTENT = z.object({ version: keyNumber, entries: list, groups: z.unknown().optional() });
const INFO = z.object({
  secret: keyText,
  algo: keyText,
  digits: keyNumber,
  period: keyNumber,
  counter: keyNumber,
  pin,
});
const ENTRY = z.object({
  type: keyText,
  name: label,
  issuer: label,
  note: label,
  favorite: flag,
  group: label,
  groups: labels,
  info: INFO.optional().catch(undefined),
});

export async function read(source: Source): Promise<RawImport> {
  const { db, version } = z.object({ db: z.unknown(), version: keyNumber }).parse(source.json);
  const plain = typeof db === 'string' ? await decrypt(source) : db;
  const content = CONTENT.parse(plain);
  const groupNames = namesById(content.groups, 'uuid');
  const raw = readEntries(content.entries, ENTRY, ({ info, ...entry }) => ({
    ...entry,
    ...info,
    secret: info?.secret,
    algorithm: info?.algo,
    favourite: entry.favorite,
    groups: [entry.group, ...(entry.groups ?? []).map((id) => groupNames.get(id) ?? '')],
  }));
  if (Number(version) > 1 || Number(content.version) > CONTENT_VERSION) {
    raw.warnings.push(newerVersionWarning('Aegis'));
  }
  return { ...raw, content: plain };
}

async function decrypt(source: Source): Promise<unknown> {
  const { header, db } = ENCRYPTED.parse(source.json);
  const slots = header.slots
    .filter((slot) => hasFields(slot, 'type') && slot.type === PASSWORD_SLOT)
    .map((slot) => SLOT.parse(slot))
    .map((slot) => ({ ...slot, derive: scryptKey(slot) }));
  if (slots.length === 0) {
    throw new Refusal({ kind: 'unreadable.aegisBiometrics' });
  }
  checkWork(slots.length, MOST_PASSWORD_SLOTS);

  const open = (
    key: Buffer,
    { nonce, tag }: z.infer<typeof GCM_PARAMETERS>,
    data: Buffer,
  ): Buffer | undefined => openGcm(key, nonce, Buffer.concat([data, tag]));
  const masterKey = await withPassword(source, askingFor('Aegis', 'vault'), async (password) => {
    for (const slot of slots) {
      const key = open(await slot.derive(password), slot.key_params, slot.key);
      if (key) return key;
    }
    return undefined;
  });
  return parseJson(open(masterKey, header.params, db) ?? '');
}
