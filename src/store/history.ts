import fs from 'node:fs/promises';
import { join } from 'node:path';
import { sweepTemporaryFiles } from '../base/atomic-write';
import { ifPresent, onDisk } from '../base/disk-errors';
import { historyPath } from './home';
import type { VaultFile } from '../vault/vault-file';
import { writeVerified } from './verified-write';
import { listCopies, nextCopyName, vaultTag, type NamedCopy } from './copy-name';
import { expendable } from './retention';

/** The local snapshots, newest first. */
export function listSnapshots(home: string): Promise<NamedCopy[]> {
  return listCopies(historyPath(home));
}

/** Keeps a verified copy of a state that was just saved, then thins out this vault's older ones. */
export function takeSnapshot(home: string, file: VaultFile, now: number): Promise<void> {
  const folder = historyPath(home);
  return onDisk('keep a snapshot of the vault', async () => {
    await fs.mkdir(folder, { recursive: true, mode: 0o700 });
    await writeVerified(join(folder, nextCopyName(file.document.id, now, await listSnapshots(home))), file);
    const own = (await listSnapshots(home)).filter((copy) => copy.vaultTag === vaultTag(file.document.id));
    for (const { path } of expendable(own)) await ifPresent(fs.unlink(path));
    await Promise.all([home, folder].map((swept) => sweepTemporaryFiles(swept, now)));
  });
}
