import fs from 'node:fs/promises';
import { dirname, isAbsolute, relative, sep } from 'node:path';
import { onDisk } from '../../base/disk/disk-errors';
import { realPath } from '../../base/disk/real-path';
import { Refusal } from '../../base/refusal';

export interface Drive {
  /** On another file system than the vault. */
  mounted: boolean;
  sameDisk: boolean;
  /** Where its file system is mounted, and the folder itself, both without symbolic links. */
  volume: string;
  realFolder: string;
}

export function isWithin(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps.split(sep)[0] !== '..' && !isAbsolute(steps);
}

export async function isInsideHome(folder: string, home: string): Promise<boolean> {
  return isWithin(await realPath(home), await realPath(folder));
}

/** Where a folder lies, seen from the app's own folder. */
export async function driveOf(folder: string, home: string): Promise<Drive> {
  const realFolder = await realPath(folder);
  const [there, here, volume] = await Promise.all([fs.stat(realFolder), fs.stat(home), volumeOf(realFolder)]);
  const mounted = there.dev !== here.dev;
  return {
    mounted,
    sameDisk: !mounted || (await diskOf(there.dev)) === (await diskOf(here.dev)),
    volume,
    realFolder,
  };
}

/** The same for a folder that the user has chosen. Throws a Refusal if it cannot hold backups. */
export function usableDrive(folder: string, home: string): Promise<Drive> {
  return onDisk({ kind: 'couldNot.use', path: folder }, async () => {
    if (!(await fs.stat(folder)).isDirectory()) throw new Refusal({ kind: 'backup.notAFolder', folder });
    if (await isInsideHome(folder, home)) throw new Refusal({ kind: 'backup.insideHome' });
    return driveOf(folder, home);
  });
}

/** The topmost folder above a real path that is on the same file system. */
export async function volumeOf(path: string): Promise<string> {
  const { dev } = await fs.stat(path);
  let top = path;
  while (dirname(top) !== top && (await fs.stat(dirname(top)).catch(() => undefined))?.dev === dev)
    top = dirname(top);
  return top;
}

/** Linux can tell that two partitions share a disk. Elsewhere each file system counts as one. */
async function diskOf(device: number): Promise<string> {
  try {
    const [major, minor] = [(device >>> 8) & 0xfff, (device & 0xff) | ((device >>> 12) & 0xfff00)];
    const partition = await realPath(`/sys/dev/block/${major}:${minor}`);
    await fs.access(`${partition}/partition`);
    return dirname(partition);
  } catch {
    return String(device);
  }
}
