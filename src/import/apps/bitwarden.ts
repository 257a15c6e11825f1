import { createHash, createHmac } from 'node:crypto';
import { decodeXML } from 'entities/decode';
import * as z from 'zod';
import { Refusal } from '../../base/refusal';
import { openCbc } from '../crypto/aes';
import { argon2Key, pbkdf2Key, type DeriveKey } from '../crypto/key-derivation';
import { askingFor, withPassword } from '../crypto/password';
import type { RawImport } from '../raw-import';
import { readItems } from './entries';
import { base64, flag, hasFields, keyText, label, labels, list, namesById } from './fields';
import { parseJson } from '../syntax/json';
import { type Source } from '../source';
import { read as readTable } from '../generic/csv';

const KDF = { pbkdf2: 0, argon2id: 1 };
const ENCRYPTED = z.object({
  salt: z.string(),
  kdfType: z.int().default(KDF.pbkdf2),
  kdfIterations: z.int(),
  kdfMemory: z.int().nullish(),
  kdfParallelism: z.int().nullish(),
  data: z.string().startsWith('2.'),
});
const VAULT = z.object({ items: list, folders: z.unknown().optional(), collections: z.unknown().optional() });
const ITEM = z.object({
  name: label,
  notes: label,
  favorite: flag,
  folderId: label,
  collectionIds: labels,
  deletedDate: label,
  login: z.object({ totp: keyText, username: label }).nullish(),
});

export async function read(source: Source): Promise<RawImport> {
  const { encrypted } = z.object({ encrypted: flag }).parse(source.json);
  const content = encrypted ? await decrypt(source) : source.json;
  const vault = VAULT.parse(content);
  const groupNames = new Map([...namesById(vault.folders), ...namesById(vault.collections)]);
  const raw = readItems(vault.items, ITEM, ({ login, ...item }) => ({
    codes: [login?.totp],
    issuer: item.name,
    name: login?.username,
    note: item.notes,
    favourite: item.favorite,
    trashed: item.deletedDate !== '',
    groups: [item.folderId, ...(item.collectionIds ?? [])].map((id) => groupNames.get(id) ?? ''),
  }));
  return { ...withLabelsUnescaped(raw), content, ignoredKeys: ['passwordHistory'] };
}

export function readCsv(source: Source): RawImport {
  return withLabelsUnescaped(readTable(source));
}

/** The Android authenticator escapes a link's label as HTML. One that equals the item's own is as it was typed. */
function withLabelsUnescaped(raw: RawImport): RawImport {
  for (const { draft, from } of raw.entries) {
    const item = from && raw.items.get(from);
    for (const part of ['issuer', 'name'] as const) {
      const text = draft[part];
      if (text?.includes('&') && text !== item?.[part]?.trim()) draft[part] = decodeXML(text);
    }
  }
  return raw;
}

async function decrypt(source: Source): Promise<unknown> {
  if (!hasFields(source.json, 'salt')) {
    throw new Refusal({ kind: 'unreadable.bitwardenRestricted' });
  }
  const file = ENCRYPTED.parse(source.json);
  const [iv, ciphertext, mac] = z.tuple([base64, base64, base64]).parse(file.data.slice(2).split('|', 3));
  const derive = keyDerivation(file);
  const { expand } = await import('@noble/hashes/hkdf.js');
  const { sha256 } = await import('@noble/hashes/sha2.js');
  const plain = await withPassword(source, askingFor('Bitwarden', 'export'), async (password) => {
    const key = await derive(password);
    const subkey = (purpose: string): Buffer => Buffer.from(expand(sha256, key, Buffer.from(purpose), 32));
    const authentic = createHmac('sha256', subkey('mac')).update(iv).update(ciphertext).digest().equals(mac);
    return authentic ? openCbc(subkey('enc'), iv, ciphertext) : undefined;
  });
  return parseJson(plain);
}

function keyDerivation(file: z.infer<typeof ENCRYPTED>): DeriveKey {
  // The salt looks like base64 but is used as text.
  const salt = Buffer.from(file.salt);
  if (file.kdfType === KDF.pbkdf2) return pbkdf2Key('sha256', salt, file.kdfIterations);
  if (file.kdfType !== KDF.argon2id) {
    throw new Refusal({ kind: 'unreadable.bitwardenKeyDerivation' });
  }
  return argon2Key({
    salt: createHash('sha256').update(salt).digest(),
    memoryKib: (file.kdfMemory ?? 0) * 1024,
    passes: file.kdfIterations,
    lanes: file.kdfParallelism ?? 0,
  });
}
