// Finding and checking a folder to sync in.
import fs from 'node:fs/promises';
import { usablePlacement } from '../../backup/drives/drive';
import { withPatience } from '../../base/disk/patience';
import { realPath } from '../../base/disk/real-path';
import { Refusal } from '../../base/refusal';
import type { SuggestedFolder } from '../../bridge/views';
import { makeHome } from '../../store/home';
import { checkComputerName } from '../../restore/join';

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

/** Refuses a name or a folder before a vault is written that could then not sync. */
export async function checkFirstSync(
  home: string,
  folder: string | null,
  name: string,
): Promise<{ folder: string; name: string }> {
  if (folder === null) throw new Refusal('Syncing takes a folder; go back and choose one.');
  const checked = checkComputerName(name);
  await makeHome(home);
  await usablePlacement(folder, home);
  return { folder, name: checked };
}
