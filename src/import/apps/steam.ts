import { posix } from 'node:path';
import * as z from 'zod';
import { Refusal } from '../../base/refusal';
import { openCbc } from '../crypto/aes';
import { pbkdf2Key } from '../crypto/key-derivation';
import { askingFor, withPassword } from '../crypto/password';
import type { RawImport } from '../raw-import';
import { readEntries } from './entries';
import { base64, hasFields, isRecord, label, list } from './fields';
import { parseJson } from '../syntax/json';
import { makeSource, type Source } from '../source';

const ROUNDS = 50_000;

const ACCOUNT = z.object({ shared_secret: label, account_name: label });
const MANIFEST = z.object({ entries: list });
const MANIFEST_ENTRY = z.object({ encryption_salt: base64, encryption_iv: base64 });

export function read({ json }: Source): RawImport {
  return readPlain(json);
}

/** Steam Desktop Authenticator keeps each file's salt and IV in a manifest, so the two must come in one ZIP. */
export async function readEncrypted(source: Source): Promise<RawImport> {
  const { encryption_salt: salt, encryption_iv: iv } = await manifestEntry(source);
  const derive = pbkdf2Key('sha1', salt, ROUNDS);
  const json = await withPassword(source, askingFor('Steam', 'maFile'), async (password) =>
    parseJson(openCbc(await derive(password), iv, Buffer.from(source.text, 'base64')) ?? ''),
  );
  return readPlain(json);
}

function accountsIn(json: unknown): unknown[] {
  return hasFields(json, 'accounts') && isRecord(json.accounts) ? Object.values(json.accounts) : [json];
}

function readPlain(json: unknown): RawImport {
  const raw = readEntries(accountsIn(json), ACCOUNT, (account) => ({
    type: 'steam',
    issuer: 'Steam',
    name: account.account_name,
    secret: account.shared_secret,
    encoding: 'base64',
  }));
  // `uri` says TOTP, and need not have the same secret.
  return { ...raw, content: json, ignoredKeys: ['uri', 'secret_1', 'identity_secret', 'Session'] };
}

async function manifestEntry({ archive }: Source): Promise<z.infer<typeof MANIFEST_ENTRY>> {
  const { dir, base } = posix.parse(archive?.path ?? '');
  const manifest = archive?.files.get(posix.join(dir, 'manifest.json'));
  const entries = manifest && MANIFEST.safeParse((await makeSource(manifest)).json).data?.entries;
  const entry = MANIFEST_ENTRY.safeParse(
    entries?.find((one) => hasFields(one, 'filename') && one.filename === base),
  );
  if (entry.success) return entry.data;
  throw new Refusal({ kind: 'unreadable.steamWithoutManifest' });
}
