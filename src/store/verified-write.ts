import fs from 'node:fs/promises';
import { writeAtomically } from '../base/disk/atomic-write';
import { whenFree } from '../base/disk/held-open';
import { Refusal } from '../base/refusal';
import { decrypt } from '../vault/file/age';
import { passwordIdentity } from '../vault/keys/password-stanza';
import type { VaultFile } from '../vault/file/vault-file';

// A save writes the same bytes to several places, and once is enough to show what they decrypt to.
const proven = new WeakSet<Uint8Array>();

async function decryptsRightly({ bytes, plaintext, passwordKey }: VaultFile): Promise<boolean> {
  if (proven.has(bytes)) return true;
  const decrypted = await decrypt(bytes, passwordIdentity(passwordKey)).catch(() => undefined);
  if (decrypted && Buffer.compare(decrypted, plaintext) === 0) proven.add(bytes);
  return proven.has(bytes);
}

/** Writes a vault or backup, which takes its name only after it has been read back, decrypted and compared. */
export function writeVerified(
  path: string,
  file: VaultFile,
  beforeRename?: () => Promise<void>,
): Promise<void> {
  return writeAtomically(path, file.bytes, async (temporary) => {
    const stored = await whenFree(() => fs.readFile(temporary));
    if (Buffer.compare(stored, file.bytes) !== 0 || !(await decryptsRightly(file)))
      throw new Refusal({ kind: 'store.didNotReadBack', path });
    await beforeRename?.();
  });
}
