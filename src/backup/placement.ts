import fs from 'node:fs/promises';
import { dirname, isAbsolute, relative, sep } from 'node:path';

export interface Placement {
  /** On another file system than the vault. */
  mounted: boolean;
  sameDisk: boolean;
  insideHome: boolean;
}

/** Where a folder lies, seen from the app's own folder. */
export async function placementOf(folder: string, home: string): Promise<Placement> {
  const [there, here] = await Promise.all([fs.stat(folder), fs.stat(home)]);
  const fromHome = relative(await fs.realpath(home), await fs.realpath(folder));
  return {
    mounted: there.dev !== here.dev,
    sameDisk: (await diskOf(there.dev)) === (await diskOf(here.dev)),
    insideHome: fromHome.split(sep)[0] !== '..' && !isAbsolute(fromHome),
  };
}

/** Linux can tell that two partitions share a disk. Elsewhere each file system counts as one. */
async function diskOf(device: number): Promise<string> {
  try {
    const [major, minor] = [(device >>> 8) & 0xfff, (device & 0xff) | ((device >>> 12) & 0xfff00)];
    const partition = await fs.realpath(`/sys/dev/block/${major}:${minor}`);
    await fs.access(`${partition}/partition`);
    return dirname(partition);
  } catch {
    return String(device);
  }
}
