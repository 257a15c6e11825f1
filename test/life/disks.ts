// Real files, with what a test cannot ask of a real machine laid over them: drives, full disks and crashes.
import fs from 'node:fs';
import promises from 'node:fs/promises';
import { join, sep } from 'node:path';

const WRITES = ['mkdir', 'open', 'writeFile', 'rename', 'unlink'];
const failure = (code) => Object.assign(new Error(code), { code });
const within = (folder, path) => `${String(path)}${sep}`.startsWith(`${folder}${sep}`);

export class Disks {
  full = new Set();
  /** Writes until the program dies. From then on, none of its writes happens. */
  writesLeft = Infinity;
  renamedTo = [];
  #real = { ...promises };

  constructor(root) {
    this.drives = [0, 1].map((number) => {
      const mountPoint = join(root, `drive-${number}`);
      fs.mkdirSync(join(mountPoint, 'backups'), { recursive: true });
      // The second drive's backups are at its top, so unplugging it leaves their folder behind.
      const folder = number === 0 ? join(mountPoint, 'backups') : mountPoint;
      return { number, mountPoint, folder, plugged: true };
    });
    promises.stat = async (path, ...rest) => {
      const stats = await this.#real.stat(path, ...rest);
      const drive = this.drives.find(({ mountPoint, plugged }) => plugged && within(mountPoint, path));
      return drive ? Object.assign(stats, { dev: 900_000 + drive.number }) : stats;
    };
    for (const name of WRITES) promises[name] = (...args) => this.#write(name, ...args);
  }

  get crashed() {
    return this.writesLeft < 0;
  }

  togglePlug(drive) {
    const { mountPoint } = drive;
    const drawer = `${mountPoint}-unplugged`;
    if (drive.plugged) {
      fs.renameSync(mountPoint, drawer);
      fs.mkdirSync(mountPoint);
    } else {
      fs.rmdirSync(mountPoint);
      fs.renameSync(drawer, mountPoint);
    }
    drive.plugged = !drive.plugged;
  }

  remove() {
    Object.assign(promises, this.#real);
  }

  async #write(name, path, ...rest) {
    if (name === 'open' && rest[0] === 'r') return this.#real.open(path, ...rest);
    if (--this.writesLeft < 0) throw failure('EIO');
    if (name === 'open' && [...this.full].some((folder) => within(folder, path))) throw failure('ENOSPC');
    const result = await this.#real[name](path, ...rest);
    if (name === 'rename') this.renamedTo.push(rest[0]);
    return result;
  }
}
