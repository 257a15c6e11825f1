import fs from 'node:fs/promises';
import { join } from 'node:path';
import { onDisk } from '../../base/disk/disk-errors';
import { download, takesNoSpace } from '../../base/disk/evicted-files';
import { ICLOUD_STUB } from '../../store/read-copy';
import { STANZA_TYPE } from '../../vault/keys/password-key';

const HEADER_BYTES = 256;
// Also a copy that a file manager or a sync service has renamed, or has half fetched under a temporary name.
const BACKUP_NAME = /.\.sparekey($|[^a-z])/i;
// macOS keeps a file's attributes under the first; the second is a write of Sparekey's that was never finished.
const LITTER = /^(\._|\.sparekey-[0-9a-f]{16}\.tmp$)/;
const HAS_EXTENSION = /\.[a-z][a-z\d]{1,4}$/i;
const SYSTEM_FOLDER =
  /^(lost\+found|System Volume Information|\$RECYCLE\.BIN|\.(Trashes|Spotlight-V100|fseventsd|TemporaryItems|DocumentRevisions-V100))$/i;

export interface Listing {
  /** Relative to the folder, and mostly newest first. */
  files: string[];
  unreadableFolders: string[];
}

/** A backup saved under any name shows in its first bytes. An evicted file of another type is not fetched for that. */
export async function startsLikeBackup(path: string): Promise<boolean> {
  try {
    const stats = await fs.stat(path);
    if (!stats.isFile() || stats.size < HEADER_BYTES) return false;
    if (takesNoSpace(stats) && (HAS_EXTENSION.test(path) || !(await download(path)))) return false;
    const file = await fs.open(path, 'r');
    // Without a length, Node 18 reads nothing.
    const { buffer } = await file
      .read(Buffer.alloc(HEADER_BYTES), 0, HEADER_BYTES)
      .finally(() => file.close());
    return buffer.includes(`\n-> ${STANZA_TYPE} `) && buffer.subarray(0, 4).toString() === 'age-';
  } catch {
    return false;
  }
}

/** Everything in a folder, or one level down, that is a backup or has the name of one. */
export async function listBackups(folder: string): Promise<Listing> {
  const [files, unreadableFolders] = [new Set<string>(), [] as string[]];

  async function look(below: string): Promise<void> {
    for (const entry of await fs.readdir(join(folder, below), { withFileTypes: true })) {
      const name = join(below, ICLOUD_STUB.exec(entry.name)?.[1] ?? entry.name);
      const target = entry.isSymbolicLink() ? await fs.stat(join(folder, name)).catch(() => entry) : entry;
      if (target.isDirectory()) {
        if (below === '' && !SYSTEM_FOLDER.test(name))
          await look(name).catch(() => unreadableFolders.push(name));
      } else if (
        !LITTER.test(entry.name) &&
        (BACKUP_NAME.test(entry.name) || (await startsLikeBackup(join(folder, name))))
      )
        files.add(name);
    }
  }

  await onDisk({ kind: 'couldNot.read', path: folder }, () => look(''));
  return { files: [...files].sort().reverse(), unreadableFolders };
}
