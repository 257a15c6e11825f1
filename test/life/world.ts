// Three computers and two drives. Runs the real code, keeps the model in step, and checks the rules after each step.
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Refusal } from '../../src/base/refusal';
import { newRecoveryKey } from '../../src/vault/keys/recovery-key';
import { account } from '../support/vaults';
import { Disks } from './disks';
import { Memory } from './model';
import * as product from './product';
import { Reader } from './reader';
import { checkKept, checkKeys, checkLastCopies, checkUnaltered, demand } from './rules';

export const QR_CODES = [account(1), account(2, { type: 'hotp' }), account(3), account(4)];
const FIRST_ACCOUNTS = QR_CODES.slice(0, 2);
const START = Date.UTC(2026, 0, 1);
// In memory where the system has such a folder: most of a life's time is otherwise spent flushing.
const PARENT = fs.existsSync('/dev/shm') ? '/dev/shm' : tmpdir();

export class World {
  root = fs.realpathSync(fs.mkdtempSync(join(PARENT, 'sparekey-life-')));
  disks = new Disks(this.root);
  reader = new Reader();
  time = START;
  /** What goes wrong in the next step. */
  trouble = {};
  delayed = [];
  meddledWith = new Set();
  forgeries = [];
  /** Every state of any vault. */
  pastVaults = [];
  computers = [];
  #numbers = 0;

  async begin(version) {
    const bytes = await product.firstVault(
      this.newPassword(),
      await this.newRecoveryKey(),
      START,
      version,
      FIRST_ACCOUNTS,
    );
    const path = join(this.root, 'first.sparekey');
    fs.writeFileSync(path, bytes);
    const memory = FIRST_ACCOUNTS.reduce((known, { secret }) => known.scanning(secret), new Memory());
    const first = Object.assign(await this.reader.read(path), { memory });
    for (const slot of [0, 1, 2]) {
      const computer = Object.assign(this.newComputer(slot), { memory });
      await product.restoreAsVault(computer.place, path, [first.password]);
      await this.settle(computer, []);
      await this.addFolder(computer, this.disks.drives[slot === 2 ? 1 : 0]);
    }
  }

  end() {
    this.disks.remove();
    fs.rmSync(this.root, { recursive: true });
  }

  fresh(word) {
    return `${word} ${++this.#numbers}`;
  }

  newPassword() {
    this.reader.passwords.push(this.fresh('password number'));
    return this.reader.passwords.at(-1);
  }

  async newRecoveryKey() {
    const { identity, recipient } = await newRecoveryKey();
    this.reader.recoveryKeys.push(identity);
    return recipient;
  }

  /** The one that was in this slot is lost. */
  newComputer(slot) {
    const home = join(this.root, this.fresh('home'));
    const computer = { home, memory: new Memory(), skew: 0, drives: new Set(), pastVaults: [] };
    computer.place = { home, clock: () => ++this.time + computer.skew };
    Object.assign(computer, { believed: new Map(), lastWritten: new Map() });
    return (this.computers[slot] = computer);
  }

  addFolder(computer, drive) {
    return this.run(computer, async (vault) => {
      await vault.backups.addFolder(drive.folder);
      computer.drives.add(drive);
    });
  }

  /**
   * One sitting: unlock, `work`, back up. `remember` gives the model's next state, and counts once the vault file has
   * been replaced, whether or not the program lives to say so.
   */
  async run(computer, work, remember = (memory) => memory, rule = 'R1') {
    const { disks, trouble } = this;
    const places = this.#placesOf(computer);
    const before = await Promise.all(places.map((place) => this.reader.readFolder(place)));
    const vaultPath = join(computer.home, 'vault.sparekey');
    this.trouble = {};
    if (trouble.fullHome) disks.full.add(computer.home);
    disks.writesLeft = trouble.crashAfter ?? Infinity;
    let [unlocked, done, result] = [false, false];
    try {
      const vault = await product.unlock(computer.place, computer.vault.password);
      [unlocked, disks.renamedTo] = [true, []];
      result = await work(vault);
      done = true;
      await vault.backups.catchUp();
    } catch (error) {
      const expected = disks.crashed || (trouble.fullHome && /disk is full/.test(error.message));
      demand('R1', error instanceof Refusal && expected, error.stack);
    }
    const saved = unlocked && disks.renamedTo.includes(vaultPath);
    if (done || saved) computer.memory = await remember(computer.memory);
    const untroubled = !disks.crashed && !trouble.fullHome;
    disks.writesLeft = Infinity;
    disks.full.delete(computer.home);
    if (!untroubled) await this.#startAgain(computer);

    const written = [];
    for (const [index, place] of places.entries()) {
      const after = await this.reader.readFolder(place);
      checkLastCopies(before[index], after);
      const added = [...after].filter(([path, file]) => before[index].get(path) !== file);
      const drive = disks.drives.find(({ folder }) => folder === place);
      if (!drive) continue;
      demand('R6', drive.plugged || added.length === 0, 'a backup went to a bare mount point');
      written.push(...added.map(([, file]) => file));
      computer.believed.set(drive, [...(computer.believed.get(drive) ?? []), ...after.values()]);
      if (added.length > 0) computer.lastWritten.set(drive, untroubled ? added.at(-1) : undefined);
    }
    await this.settle(computer, written, rule);
    return done && untroubled ? result : undefined;
  }

  /** Checks the vault against the model, and notes what the new files have heard of. */
  async settle(computer, written, rule = 'R1') {
    const vault = await this.reader.read(join(computer.home, 'vault.sparekey'));
    demand('R5', vault.password && vault.recoveryKey, 'the user lacks a credential of the vault');
    checkKept(rule, computer.memory, vault);
    checkUnaltered(computer.memory, vault, product.settingsConflict);
    checkKeys(computer.memory, [vault, ...written]);
    for (const file of [vault, ...written]) file.memory ??= computer.memory;
    if (computer.vault !== vault) for (const { pastVaults } of [computer, this]) pastVaults.push(vault);
    computer.vault = vault;
  }

  #placesOf({ home }) {
    return [join(home, 'history'), ...this.disks.drives.map(({ folder }) => folder)];
  }

  async #startAgain(computer) {
    // The dead program's tickets carry this process's id, so they would pass for alive.
    fs.rmSync(join(computer.home, 'locks'), { recursive: true, force: true });
    const onDisk = await this.reader.read(join(computer.home, 'vault.sparekey'));
    const outdated = computer.memory.replaced.has(onDisk.password);
    await product.unlock(computer.place, (outdated ? computer.vault : onDisk).password);
  }
}
