import * as z from 'zod';
import { argon2Key } from '../crypto/key-derivation';
import { askingFor, withPassword } from '../crypto/password';
import type { RawImport } from '../raw-import';
import type { Source } from '../source';
import { base64 } from './fields';
import { readLinkText } from '../generic/text';

// Ente's plain export is a list of links, and is read as one.

const FILE = z.object({
  kdfParams: z.object({ memLimit: z.int(), opsLimit: z.int(), salt: base64 }),
  encryptedData: base64,
  encryptionNonce: base64,
});

export async function read(source: Source): Promise<RawImport> {
  const { kdfParams, encryptedData, encryptionNonce } = FILE.parse(source.json);
  const { salt, memLimit, opsLimit } = kdfParams;
  const derive = argon2Key({ salt, memoryKib: Math.floor(memLimit / 1024), passes: opsLimit, lanes: 1 });
  const plain = await withPassword(source, askingFor('Ente Auth', 'export'), async (password) =>
    openSecretStream(await derive(password), encryptionNonce, encryptedData),
  );
  return readLinkText(plain.toString(), (number) => ({ kind: 'place.entry', number }));
}

async function openSecretStream(key: Buffer, header: Buffer, chunk: Buffer): Promise<Buffer | undefined> {
  const { default: sodium } = await import('libsodium-wrappers');
  await sodium.ready;
  const state = sodium.crypto_secretstream_xchacha20poly1305_init_pull(header, key);
  const opened = sodium.crypto_secretstream_xchacha20poly1305_pull(state, chunk, null);
  return opened ? Buffer.from(opened.message) : undefined;
}
