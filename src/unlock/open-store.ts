import fs from 'node:fs/promises';
import { isRefusal } from '../base/refusal';
import { listSnapshots, readSnapshotIndex } from '../store/snapshots/snapshots';
import { readVaultBytes, type Device } from '../store/home';
import { installVault } from '../store/install';
import { isFormerSalt, latestSnapshot, strandedBy } from '../store/repair/rollback';
import { VaultStore } from '../store/vault-store';
import { saltOfFile, type OpenedFile, type Unlocker } from '../vault/file/vault-file';
import { BrokenVault } from './presence';

export type OpenedStore = { store: VaultStore } & Pick<OpenedFile, 'openedWith' | 'reading'>;

/** Throws BrokenVault, or a Refusal with code `wrong-password` or `newer-version`. */
export async function openStore(device: Device, open: Unlocker): Promise<OpenedStore> {
  const bytes = await readVaultBytes(device.home);
  if (!bytes) throw new BrokenVault(device.home);
  try {
    const file = await open(bytes);
    return { store: new VaultStore(device, file), openedWith: file.openedWith, reading: file.reading };
  } catch (error) {
    if (isRefusal(error, 'damaged')) throw new BrokenVault(device.home, bytes);
    if (!isRefusal(error, 'wrong-password')) throw error;
    if (await twinOpens(device.home, bytes, open)) throw new BrokenVault(device.home, bytes);
    const reopened = await replaceIfUnderFormerKeys(device, bytes, open);
    if (reopened) return reopened;
    throw error;
  }
}

/**
 * Damage to the header looks just like a wrong password. But the newest snapshot is a copy of the same save, known
 * by its last bytes; if it differs and opens, the password was right.
 */
async function twinOpens(home: string, vault: Uint8Array, open: Unlocker): Promise<boolean> {
  try {
    const twin = await fs.readFile((await listSnapshots(home))[0]?.path ?? '');
    if (twin.equals(vault) || !twin.subarray(-16).equals(vault.subarray(-16))) return false;
    await open(twin);
    return true;
  } catch {
    return false;
  }
}

/** The right password fails too on a vault file that was swapped for one from before the password changed. */
async function replaceIfUnderFormerKeys(
  device: Device,
  vault: Uint8Array,
  open: Unlocker,
): Promise<OpenedStore | undefined> {
  const latest = await latestSnapshot(device.home, open);
  const salt = await saltOfFile(vault);
  if (
    (!latest || latest.salt === salt) &&
    (await readSnapshotIndex(device.home))?.retiredSalts.includes(salt ?? '')
  )
    throw new BrokenVault(device.home, vault, 'unlock.underFormerKeys');
  if (!latest?.file || !(await isFormerSalt(device.home, salt, latest))) return undefined;
  const file = await open(latest.file.bytes);
  const { store, setAside = '' } = await installVault(
    device,
    file,
    vault,
    await strandedBy(device.home, file, latest),
  );
  store.announce({ kind: 'unlock.swapSetAside', path: setAside });
  return { store, openedWith: file.openedWith, reading: file.reading };
}
