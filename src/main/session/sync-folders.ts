// Finding a folder to sync in.
import fs from 'node:fs/promises';
import { withPatience } from '../../base/disk/patience';
import { realPath } from '../../base/disk/real-path';
import type { SuggestedFolder } from '../../bridge/views';

async function realFolder(path: string): Promise<string | undefined> {
  return (await fs.stat(path)).isDirectory() ? realPath(path) : undefined;
}

/** Those that are there and answer. A service may leave a link where its folder used to be, which is listed once. */
export async function existingFolders(usual: readonly SuggestedFolder[]): Promise<SuggestedFolder[]> {
  const real = await Promise.all(
    usual.map(({ path }) => withPatience(path, () => realFolder(path)).catch(() => undefined)),
  );
  return usual.filter((_folder, index) => real[index] !== undefined && real.indexOf(real[index]) === index);
}
