// Tells a folder that is there from one whose drive is unplugged, and both from one that is gone.
import fs from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { errorCode } from '../../base/disk/disk-errors';
import type { Destination } from '../folders/ledger';
import { isWithin, driveOf, volumeOf, type Drive } from './drive';

// File systems that hold mount points, so that a folder missing from them is a drive that is missing.
const SYSTEM_VOLUMES = ['/', '/run', '/media', '/mnt', '/System/Volumes/Data'];

type Sought = Pick<Destination, 'folder' | 'mounted' | 'volume' | 'realFolder' | 'copies'>;

const exists = (path: string): Promise<boolean> =>
  fs.stat(path).then(
    () => true,
    () => false,
  );

const isMounted = async (volume: string): Promise<boolean> =>
  (await volumeOf(volume).catch(() => undefined)) === volume;

export async function reachOf(destination: Sought, home: string): Promise<Drive | 'unplugged' | 'gone'> {
  const { folder, mounted, volume, realFolder = folder } = destination;
  const now = await driveOf(folder, home).catch((error: unknown) => {
    if (!['ENOENT', 'ENOTDIR', 'ENOTCONN', 'ENODEV'].includes(errorCode(error) ?? '')) throw error;
  });
  // An unplugged drive can leave its mount point behind, and a backup there would be on one of this computer's disks.
  if (now && mounted && !now.mounted) return 'unplugged';
  if (volume === undefined) return guessWithoutVolume(destination, now ?? undefined, home);
  if (!now) return (await isMounted(volume)) && !(await exists(realFolder)) ? 'gone' : 'unplugged';
  return now.volume !== volume && isWithin(now.volume, volume) && !(await isMounted(volume))
    ? 'unplugged'
    : now;
}

/** For a record from the first release, until the folder has been seen once. */
async function guessWithoutVolume(
  { folder, mounted, copies }: Sought,
  now: Drive | undefined,
  home: string,
): Promise<Drive | 'unplugged' | 'gone'> {
  if (!mounted) return now ?? 'gone';
  if (now) {
    const found = await Promise.all(copies.map(({ name }) => exists(join(folder, name))));
    return SYSTEM_VOLUMES.includes(now.volume) && !found.includes(true) ? 'unplugged' : now;
  }
  let above = folder;
  while (dirname(above) !== above && !(await exists(above))) above = dirname(above);
  const nearest = await driveOf(above, home).catch(() => undefined);
  return nearest?.mounted && !SYSTEM_VOLUMES.includes(nearest.volume) ? 'gone' : 'unplugged';
}
