// The vault's password key, encrypted under a random key that only the system's keyring has.
import fs from 'node:fs/promises';
import { ifPresent, onDisk } from '../base/disk/disk-errors';
import { whenFree } from '../base/disk/held-open';
import { writeState } from '../base/disk/state-file';
import { withWriterLock } from '../base/disk/writer-lock';
import { saltOf, type PasswordKey } from '../vault/keys/password-key';
import { saltOfFile } from '../vault/file/vault-file';
import { lockPath, readVaultBytes } from './home';
import { readStoredKey, storedKeyPath, type StoredKey } from './stored-key-file';

/** Writes nothing if the vault has other keys by now, as the command line can change them at any moment. */
export function writeStoredKey(home: string, stored: StoredKey): Promise<void> {
  return onDisk({ kind: 'couldNot.storeKey' }, () =>
    withWriterLock(lockPath(home, 'vault'), async () => {
      const vault = await readVaultBytes(home);
      if (vault && (await saltOfFile(vault)) === saltOf(stored))
        await writeState(storedKeyPath(home), stored);
    }),
  );
}

export async function removeStoredKey(home: string): Promise<void> {
  const path = storedKeyPath(home);
  await onDisk({ kind: 'couldNot.remove', path }, () => ifPresent(whenFree(() => fs.unlink(path))));
}

/** Follows every save, since a key that the vault has left behind still opens old backups. Never throws. */
export async function removeStaleKey(home: string, current: PasswordKey): Promise<void> {
  const stored = await readStoredKey(home);
  // The save stands, and the next one tries again.
  if (stored && saltOf(stored) !== saltOf(current)) await removeStoredKey(home).catch(() => undefined);
}
