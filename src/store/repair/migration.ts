// Sealing a document gives it today's format version. This is what has to happen on this computer around that.
import { readRescuePage } from '../../base/installation';
import type { Message } from '../../messages/message';
import { FORMAT_VERSION, type Contents } from '../../vault/document';
import { withMissingAccounts } from '../../vault/merge/recover';
import { openWithKey, type VaultFile } from '../../vault/file/vault-file';
import { vaultTag } from '../snapshots/copy-name';
import { Snapshots, listSnapshots } from '../snapshots/snapshots';
import type { Device } from '../home';
import { readCopy } from '../read-copy';

/** A printed kit names the rescue page of its own release, and that page cannot open today's format either. */
export async function migrationNotices(): Promise<Message[]> {
  const migrated: Message = { kind: 'store.migrated', version: FORMAT_VERSION };
  const page = await readRescuePage().catch(() => undefined);
  return page
    ? [migrated, { kind: 'store.newRescuePage', name: page.name, sha256: page.sha256 }]
    : [migrated];
}

/** Throws unless the history holds this very file afterwards, and then the vault does not migrate. */
export async function snapshotBeforeMigration(device: Device, file: VaultFile): Promise<void> {
  for (const snapshot of await listSnapshots(device.home)) {
    const bytes = snapshot.vaultTag === vaultTag(file.document.id) && (await readCopy(snapshot.path));
    if (bytes instanceof Uint8Array && Buffer.compare(bytes, file.bytes) === 0) return;
  }
  await new Snapshots(device).add(file);
}

/** The first release did not notice a vault that was swapped for an older one, so any of its snapshots may hold more. */
export async function withForgottenAccounts(
  home: string,
  { document, passwordKey }: VaultFile,
  contents: Contents,
): Promise<Contents> {
  if (document.version !== 1) return contents;
  let whole = contents;
  for (const { path } of await listSnapshots(home).catch(() => [])) {
    const bytes = await readCopy(path);
    const snapshot =
      typeof bytes === 'string' ? undefined : await openWithKey(bytes, passwordKey).catch(() => undefined);
    if (snapshot?.document.id === document.id) whole = withMissingAccounts(whole, snapshot.document);
  }
  return whole;
}
