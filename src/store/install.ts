import { join } from 'node:path';
import { writeAtomically } from '../base/disk/atomic-write';
import { onDisk } from '../base/disk/disk-errors';
import { Refusal } from '../base/refusal';
import { withWriterLock } from '../base/disk/writer-lock';
import { Snapshots, type Stranded } from './snapshots/snapshots';
import { lockPath, makeHome, readVaultBytes, realVaultPath, type Device } from './home';
import { removeStaleKey } from './stored-key';
import { VaultStore } from './vault-store';
import type { VaultFile } from '../vault/file/vault-file';
import { writeVerified } from './verified-write';

export const alreadyThere = (home: string): Refusal => new Refusal({ kind: 'store.alreadyThere', home });

/**
 * Makes `file` the vault. The only vault that it replaces is one whose bytes the caller found `unusable`, and that
 * one is first copied aside; `setAside` is the copy's path.
 */
export async function installVault(
  device: Device,
  file: VaultFile,
  unusable?: Uint8Array,
  stranded?: Stranded,
): Promise<{ store: VaultStore; setAside: string | undefined }> {
  const { home, clock } = device;
  await makeHome(home);
  return onDisk({ kind: 'couldNot.saveVault' }, () =>
    withWriterLock(lockPath(home, 'vault'), async (confirmHeld) => {
      const existing = await readVaultBytes(home);
      let setAside: string | undefined;
      if (existing) {
        if (!unusable || Buffer.compare(existing, unusable) !== 0) throw alreadyThere(home);
        setAside = join(home, `set-aside-${new Date(clock()).toISOString().replace(/[:.]/g, '-')}.sparekey`);
        await writeAtomically(setAside, existing);
      }
      await writeVerified(await realVaultPath(home), file, confirmHeld);
      await removeStaleKey(home, file.passwordKey);
      const snapshots = new Snapshots(device);
      await snapshots.tryToAdd(file, stranded);
      return { store: new VaultStore(device, file, snapshots), setAside };
    }),
  );
}
