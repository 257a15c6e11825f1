import fs from 'node:fs/promises';
import { isRefusal } from '../base/refusal';
import { listSnapshots, readSnapshotIndex } from '../store/snapshots/snapshots';
import { readVaultBytes, type Place } from '../store/home';
import { installVault } from '../store/install';
import { isFormerSalt, latestSnapshot, strandedBy } from '../store/repair/rollback';
import { VaultStore } from '../store/vault-store';
import { saltOfFile, type OpenedFile, type Unlocker } from '../vault/file/vault-file';
import { BrokenVault } from './presence';

export type OpenedStore = { store: VaultStore } & Pick<OpenedFile, 'openedWith' | 'reading'>;

/** Throws BrokenVault, or a Refusal with code `wrong-password` or `newer-version`. */
export async function openStore(place: Place, open: Unlocker): Promise<OpenedStore> {
  const bytes = await readVaultBytes(place.home);
  if (!bytes) throw new BrokenVault(place.home);
  try {
    const file = await open(bytes);
    return { store: new VaultStore(place, file), openedWith: file.openedWith, reading: file.reading };
  } catch (error) {
    if (isRefusal(error, 'damaged')) throw new BrokenVault(place.home, bytes);
    if (!isRefusal(error, 'wrong-password')) throw error;
    if (await twinOpens(place.home, bytes, open)) throw new BrokenVault(place.home, bytes);
    const reopened = await replaceIfUnderFormerKeys(place, bytes, open);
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
  place: Place,
  vault: Uint8Array,
  open: Unlocker,
): Promise<OpenedStore | undefined> {
  const latest = await latestSnapshot(place.home, open);
  const salt = await saltOfFile(vault);
  if (
    (!latest || latest.salt === salt) &&
    (await readSnapshotIndex(place.home))?.retiredSalts.includes(salt ?? '')
  )
    throw new BrokenVault(place.home, vault, 'unlock.underFormerKeys');
  if (!latest?.file || !(await isFormerSalt(place.home, salt, latest))) return undefined;
  const file = await open(latest.file.bytes);
  const { store, setAside = '' } = await installVault(
    place,
    file,
    vault,
    await strandedBy(place.home, file, latest),
  );
  store.announce({ kind: 'unlock.swapSetAside', path: setAside });
  return { store, openedWith: file.openedWith, reading: file.reading };
}
