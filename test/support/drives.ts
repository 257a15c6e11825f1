import fs from 'node:fs';
import promises from 'node:fs/promises';
import { join, sep } from 'node:path';
import { vi } from 'vitest';
import { scratch } from './scratch';

let devices = 900_000;

/** A folder that the system reports as another file system. Mounting a real one takes root. */
export function mountDrive(mountPoint = join(scratch(), 'drive')) {
  const drive = { mountPoint, plugged: true, device: ++devices };
  fs.mkdirSync(mountPoint, { recursive: true });
  const stat = vi.isMockFunction(promises.stat) ? promises.stat.getMockImplementation() : promises.stat;
  vi.spyOn(promises, 'stat').mockImplementation(async (path, ...rest) => {
    const stats = await stat(path, ...rest);
    const onDrive = drive.plugged && `${path}${sep}`.startsWith(mountPoint + sep);
    return onDrive ? Object.assign(stats, { dev: drive.device }) : stats;
  });
  return Object.assign(drive, {
    /** Leaves the bare mount point behind. */
    unplug() {
      fs.renameSync(mountPoint, `${mountPoint}-unplugged`);
      fs.mkdirSync(mountPoint);
      drive.plugged = false;
    },
    plug() {
      fs.rmdirSync(mountPoint);
      fs.renameSync(`${mountPoint}-unplugged`, mountPoint);
      drive.plugged = true;
    },
  });
}
