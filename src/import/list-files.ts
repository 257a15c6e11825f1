import fs from 'node:fs/promises';
import { join } from 'node:path';
import { onDisk } from '../base/disk/disk-errors';
import { realPath } from '../base/disk/real-path';
import { Refusal } from '../base/refusal';

const MAX_FILES = 2_000;
const FOLDER_LITTER = /^(\.|thumbs\.db$|desktop\.ini$)/i;

/** The paths, with each folder replaced by the files in and below it, hidden ones apart. */
export async function listFiles(paths: readonly string[]): Promise<string[]> {
  const files: string[] = [];
  const visited = new Set<string>();

  async function walk(path: string, named: boolean): Promise<void> {
    // A path that cannot be examined stays in the list, so that reading it reports why.
    const stats = await fs.stat(path).catch(() => undefined);
    if (!stats?.isDirectory()) {
      if (named || !stats || stats.isFile()) files.push(path);
      if (named || files.length <= MAX_FILES) return;
      throw new Refusal({ kind: 'import.tooManyFiles', most: MAX_FILES });
    }
    const real = await realPath(path);
    if (visited.has(real)) return;
    visited.add(real);
    const names = await onDisk({ kind: 'couldNot.read', path }, () => fs.readdir(path));
    for (const name of names.filter((entry) => !FOLDER_LITTER.test(entry)).sort())
      await walk(join(path, name), false);
  }

  for (const path of paths) await walk(path, true);
  if (files.length === 0) throw new Refusal({ kind: 'import.emptyFolder' });
  return files;
}
