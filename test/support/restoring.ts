import { join } from 'node:path';
import { BackupSet } from '../../src/backup/folders/backup-set';
import { planRestore, restoreAsVault } from '../../src/restore/restore-as-vault';
import { scratch } from './scratch';
import { PASSWORD } from './vaults';

export async function opened(path, ...credentials) {
  const backups = await BackupSet.at(path);
  for (const credential of credentials.length > 0 ? credentials : [PASSWORD])
    await backups.tryCredential(credential);
  return backups;
}

/** Another computer, made by restoring a file or folder. */
export async function restoredFrom(path, ...credentials) {
  const device = { home: join(scratch(), 'home'), clock: Date.now };
  const plan = await planRestore(device, await opened(path, ...credentials));
  const { vault } = await restoreAsVault(device, plan);
  return {
    ...plan,
    vault,
    store: vault.store,
    device,
    home: device.home,
    path: join(device.home, 'vault.sparekey'),
  };
}
