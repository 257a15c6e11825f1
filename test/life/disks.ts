// Real files, with what a test cannot ask of a real machine laid over them: drives, full disks and crashes.
import fs from 'node:fs';
import promises from 'node:fs/promises';
import { join, sep } from 'node:path';

const WRITES = ['mkdir', 'open', 'writeFile', 'rename', 'unlink'];
const failure = (code) => Object.assign(new Error(code), { code });
const within = (folder, path) => `${String(path)}${sep}`.startsWith(`${folder}${sep}`);

function open(...args) {
  const descriptor = fs.openSync(...args);
  return {
    read: async (buffer, ...rest) => ({ buffer, bytesRead: fs.readSync(descriptor, buffer, ...rest) }),
    writeFile: async (data) => fs.writeFileSync(descriptor, data),
    sync: async () => fs.fsyncSync(descriptor),
    close: async () => fs.closeSync(descriptor),
  };
}

// The same system calls, made at once. Handing each to a thread costs more than the call, and makes the order of a
// sitting's writes, and so the place of a crash, differ from run to run.
const AT_ONCE = ['stat', 'lstat', 'readdir', 'readFile', 'utimes', 'mkdir', 'writeFile', 'rename', 'unlink'];
const CALLS = {
  ...Object.fromEntries(AT_ONCE.map((name) => [name, fs[`${name}Sync`]])),
  realpath: fs.realpathSync.native,
  open,
};

export class Disks {
  full = new Set();
  /** Writes until the program dies. From then on, none of its writes happens. */
  writesLeft = Infinity;
  /** Hears of each file that takes its name. */
  onRename = () => undefined;
  #real = { ...promises };

  #changeTimes = new Map();

  /** A file's change time is the `clock`'s when it is first examined. */
  constructor(root, clock) {
    this.clock = clock;
    this.drives = [0, 1].map((number) => {
      const mountPoint = join(root, `drive-${number}`);
      fs.mkdirSync(join(mountPoint, 'backups'), { recursive: true });
      // The second drive's backups are at its top, so unplugging it leaves their folder behind.
      const folder = number === 0 ? join(mountPoint, 'backups') : mountPoint;
      return { name: `drive ${number}`, number, mountPoint, folder, plugged: true };
    });
    for (const name of Object.keys(CALLS)) promises[name] = async (...args) => this.#call(name, ...args);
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

  /** By path. */
  changeTimesIn(folder) {
    const paths = fs.readdirSync(folder).map((name) => join(folder, name));
    return new Map(paths.map((path) => [path, this.#call('stat', path).ctimeMs]));
  }

  remove() {
    Object.assign(promises, this.#real);
  }

  #call(name, path, ...rest) {
    if (WRITES.includes(name) && !(name === 'open' && rest[0] === 'r')) {
      if (--this.writesLeft < 0) throw failure('EIO');
      if (name === 'open' && [...this.full].some((folder) => within(folder, path))) throw failure('ENOSPC');
    }
    const result = CALLS[name](path, ...rest);
    if (name === 'rename') this.onRename(rest[0]);
    if (name !== 'stat') return result;
    const version = `${path} ${result.ino} ${result.ctimeMs}`;
    if (!this.#changeTimes.has(version)) this.#changeTimes.set(version, this.clock());
    result.ctimeMs = this.#changeTimes.get(version);
    const drive = this.drives.find(({ mountPoint, plugged }) => plugged && within(mountPoint, path));
    return drive ? Object.assign(result, { dev: 900_000 + drive.number }) : result;
  }
}
