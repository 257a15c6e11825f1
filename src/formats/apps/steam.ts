import { posix } from 'node:path';
import * as z from 'zod';
import { Refusal } from '../../base/refusal';
import { openCbc } from '../crypto/aes';
import { pbkdf2Key } from '../crypto/key-derivation';
import { withPassword } from '../crypto/password';
import type { Format } from '../format';
import { readEntries } from '../input/entries';
import { base64, encodedSecret, hasFields, isRecord, label, list, listsEntriesWith } from '../input/fields';
import { makeSource, parseJson, type Source } from '../input/source';
import type { Findings } from '../reading';

const ROUNDS = 50_000;
const SHORTEST_ENCRYPTED_TEXT = 256;

const ACCOUNT = z.object({ shared_secret: label, account_name: label });
const MANIFEST = z.object({ entries: list });
const MANIFEST_ENTRY = z.object({ encryption_salt: base64, encryption_iv: base64 });

export const steam: Format = {
  name: 'Steam',
  recognises: ({ json }) => listsEntriesWith(accountsIn(json), 'shared_secret'),
  read: ({ json }) => readPlain(json),
};

/** Steam Desktop Authenticator keeps each file's salt and IV in a manifest, so the two must come in one ZIP. */
export const encryptedSteam: Format = {
  name: 'Steam',
  recognises(source) {
    const text = source.text.trim();
    const isBase64 = /^[A-Za-z0-9+/]+={0,2}$/.test(text) && /[+/]/.test(text);
    const isCiphertext = isBase64 && Buffer.byteLength(text, 'base64') % 16 === 0;
    return isCiphertext && (text.length >= SHORTEST_ENCRYPTED_TEXT || source.archive !== undefined);
  },
  async read(source) {
    const { encryption_salt: salt, encryption_iv: iv } = manifestEntry(source);
    const derive = pbkdf2Key('sha1', salt, ROUNDS);
    const json = await withPassword(source, 'Steam maFile', async (password) =>
      parseJson(openCbc(await derive(password), iv, Buffer.from(source.text, 'base64')) ?? ''),
    );
    return readPlain(json);
  },
};

function accountsIn(json: unknown): unknown[] {
  return hasFields(json, 'accounts') && isRecord(json.accounts) ? Object.values(json.accounts) : [json];
}

function readPlain(json: unknown): Findings {
  return readEntries(accountsIn(json), ACCOUNT, (account) => ({
    type: 'steam',
    issuer: 'Steam',
    name: account.account_name,
    ...encodedSecret(account.shared_secret, 'base64'),
  }));
}

function manifestEntry({ archive }: Source): z.infer<typeof MANIFEST_ENTRY> {
  const { dir, base } = posix.parse(archive?.path ?? '');
  const manifest = archive?.files.get(posix.join(dir, 'manifest.json'));
  const entries = manifest && MANIFEST.safeParse(makeSource(manifest).json).data?.entries;
  const entry = MANIFEST_ENTRY.safeParse(
    entries?.find((one) => hasFields(one, 'filename') && one.filename === base),
  );
  if (entry.success) return entry.data;
  throw new Refusal(
    'This looks like an encrypted Steam maFile, which opens only beside its manifest.json; import a ZIP of the whole maFiles folder.',
  );
}
