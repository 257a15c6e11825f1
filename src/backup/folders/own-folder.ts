import fs from 'node:fs/promises';
import { basename, join } from 'node:path';
import { onDisk } from '../../base/disk/disk-errors';
import { realPath } from '../../base/disk/real-path';
import { isCloudTop } from '../drives/cloud-folders';
import { volumeOf } from '../drives/drive';

export const OWN_NAME = 'Sparekey';

async function isTop(folder: string): Promise<boolean> {
  const real = await realPath(folder);
  return (await volumeOf(real)) === real || (await isCloudTop(folder)) || isCloudTop(real);
}

/** The folder itself, or one of Sparekey's own inside it if it is the top of a drive or of a cloud folder. */
export function ownFolderIn(chosen: string): Promise<string> {
  return onDisk({ kind: 'couldNot.use', path: chosen }, async () => {
    if (basename(chosen).toLowerCase() === OWN_NAME.toLowerCase() || !(await isTop(chosen))) return chosen;
    await fs.mkdir(join(chosen, OWN_NAME), { recursive: true });
    return join(chosen, OWN_NAME);
  });
}
