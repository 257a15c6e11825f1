// Sealing a document makes it version 2. This is what has to happen on this computer around that.
import type { Contents } from '../../vault/document';
import { withUnknownAccounts } from '../../vault/merge/recover';
import { openWithKey, type VaultFile } from '../../vault/file/vault-file';
import { vaultTag } from '../snapshots/copy-name';
import { History, listSnapshots } from '../snapshots/snapshots';
import type { Place } from '../home';
import { readCopy } from '../read-copy';

export const MIGRATED =
  'The vault is now in format version 2, which older releases cannot open; ' +
  'update Sparekey on every computer that shares a backup folder with this one.';

/** Throws unless the history holds this very file afterwards, and then the vault does not migrate. */
export async function snapshotBeforeMigration(place: Place, file: VaultFile): Promise<void> {
  for (const snapshot of await listSnapshots(place.home)) {
    const bytes = snapshot.vaultTag === vaultTag(file.document.id) && (await readCopy(snapshot.path));
    if (bytes instanceof Uint8Array && Buffer.compare(bytes, file.bytes) === 0) return;
  }
  await new History(place).add(file);
}

/** The first release did not notice a vault that was swapped for an older one, so any of its snapshots may hold more. */
export async function withForgottenAccounts(
  home: string,
  { document, passwordKey }: VaultFile,
  contents: Contents,
): Promise<Contents> {
  let whole = contents;
  for (const { path } of await listSnapshots(home).catch(() => [])) {
    const bytes = await readCopy(path);
    const snapshot =
      typeof bytes === 'string' ? undefined : await openWithKey(bytes, passwordKey).catch(() => undefined);
    if (snapshot?.document.id === document.id) whole = withUnknownAccounts(whole, snapshot.document);
  }
  return whole;
}
