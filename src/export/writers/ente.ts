import { randomBytes } from 'node:crypto';
import type { Account } from '../../otp/account';
import { escaped, writeUri } from '../../otp/write-uri';
import { argon2Key } from '../../import/crypto/key-derivation';
import type { Writer } from './writer';

const MEMORY_KIB = 64 * 1024;
const PASSES = 4;

export const writeEnte: Writer = (accounts, { password }) => {
  // Commas are escaped like all else: a single raw one makes Ente split the file at commas.
  const links = accounts.map((account) => `${writeUri(account)}&codeDisplay=${display(account)}`).join('\n');
  return password === undefined ? links : encrypt(links, password);
};

function display({ favourite, trashed, groups, note }: Account): string {
  return escaped(
    JSON.stringify({ pinned: favourite, trashed, lastUsedAt: 0, tapCount: 0, tags: groups, note }),
  );
}

async function encrypt(links: string, password: string): Promise<string> {
  const { default: sodium } = await import('libsodium-wrappers');
  await sodium.ready;
  const salt = randomBytes(16);
  const key = await argon2Key({ salt, memoryKib: MEMORY_KIB, passes: PASSES, lanes: 1 })(password);
  const { state, header } = sodium.crypto_secretstream_xchacha20poly1305_init_push(key);
  const tag = sodium.crypto_secretstream_xchacha20poly1305_TAG_FINAL;
  const sealed = sodium.crypto_secretstream_xchacha20poly1305_push(state, links, null, tag);
  return JSON.stringify({
    version: 1,
    kdfParams: { memLimit: MEMORY_KIB * 1024, opsLimit: PASSES, salt: salt.toString('base64') },
    encryptedData: Buffer.from(sealed).toString('base64'),
    encryptionNonce: Buffer.from(header).toString('base64'),
  });
}
