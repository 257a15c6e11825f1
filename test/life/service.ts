// The service that carries the cloud folder. To Sparekey, that folder is on the computer's own disk.
import fs from 'node:fs';
import { basename, join } from 'node:path';
import { writerOf } from './reader';

export class Service {
  /** Every version of every file that a computer has written there, oldest first: `{name, file, from}`. */
  versions = [];
  #copies = [];

  /** An `instant` one shows all computers the same folder. Otherwise each has a copy, and files cross only when told. */
  constructor(root, instant) {
    Object.assign(this, { root, instant });
  }

  /** It has the shape of a drive. */
  copyForNewComputer() {
    if (this.instant && this.#copies[0]) return this.#copies[0];
    const cloud = { name: 'the cloud folder', folder: join(this.root, `cloud-${this.#copies.length}`) };
    fs.mkdirSync(cloud.folder);
    this.#copies.push(Object.assign(cloud, { plugged: true, isCloud: true }));
    return cloud;
  }

  upload(path, file, from) {
    file.order ??= this.versions.length;
    this.versions.push({ name: basename(path), file, from });
  }

  deliver({ name, file }, cloud) {
    const path = join(cloud.folder, name);
    if (fs.existsSync(path) && fs.readFileSync(path).equals(file.bytes)) return;
    // A new file, as a service makes one: two writes in place can fall within one tick of the file system's clock.
    fs.rmSync(path, { force: true });
    fs.writeFileSync(path, file.bytes);
  }

  /** The latest of every sync file, and with `backups`, those that have not been thinned. */
  catchUp(cloud, { backups = false } = {}) {
    for (const version of this.latest().values()) {
      const { name, from } = version;
      if (writerOf(name) || (backups && fs.existsSync(join(from.folder, name)))) this.deliver(version, cloud);
    }
  }

  latest() {
    return new Map(this.versions.map((version) => [version.name, version]));
  }
}
