// Three computers that sync, each with its own copy of the folder, and a service between them that cannot be trusted.
import fs from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../../src/base/refusal';
import { startSync } from '../../src/restore/join';
import * as product from './product';
import { checkKept, checkKeys, checkUnaltered, demand } from './rules';
import { World } from './world';

const MOST_ROUNDS = 6;
const saltIn = (bytes) => /sparekey-argon2id (\S+)/.exec(Buffer.from(bytes).toString('latin1'))?.[1];

export class SyncWorld extends World {
  /** Every version of every sync file that a computer has written, oldest first. */
  published = [];
  /** What a deletion takes with it depends on the order of files, so the model vouches only for where these are. */
  deleted = new Set();
  forged = new Set();

  async addFolder(computer) {
    computer.folder = join(this.root, this.fresh('folder'));
    fs.mkdirSync(computer.folder);
    await this.run(computer, (vault) => startSync(vault, computer.folder, this.fresh('computer')));
  }

  async syncFiles({ folder }) {
    const files = await this.reader.readFolder(folder);
    return new Map([...files].filter(([path]) => path.includes('sparekey-sync-')));
  }

  /** One sitting: unlock, `work`, sync. With `answer`, the user also gives any password that is asked for. */
  async run(computer, work, remember = (memory) => memory, answer = false) {
    const [before, { disks }, salts] = [await this.reader.readFolder(computer.folder), this, []];
    const sit = async (vault) => {
      salts.push(saltIn(vault.store.file.bytes));
      await vault.catchUp();
      salts.push(saltIn(vault.store.file.bytes));
    };
    let vault = await product.unlock(computer.place, computer.vault.password);
    const result = await work(vault);
    computer.memory = await remember(computer.memory);

    disks.writesLeft = this.trouble.crashAfter ?? Infinity;
    this.trouble = {};
    await sit(vault).catch((error) => demand('R1', error instanceof Refusal && disks.crashed, error.stack));
    const { crashed } = disks;
    disks.writesLeft = Infinity;
    if (crashed) {
      fs.rmSync(join(computer.home, 'locks'), { recursive: true, force: true });
      const { password } = await this.reader.read(join(computer.home, 'vault.sparekey'));
      await sit((vault = await product.unlock(computer.place, password)));
    }
    if (answer && (await this.#answer(computer, vault))) await sit(vault);

    for (const [path, file] of before) {
      if (file.memory && path.includes('sparekey-sync-')) computer.believed.set(file, path);
      if (file.memory && path.includes('sparekey-sync-') && salts.includes(saltIn(file.bytes)))
        computer.memory = computer.memory.hearing(file.memory);
    }
    const written = [...(await this.reader.readFolder(computer.folder))].filter(
      ([path, file]) => before.get(path) !== file,
    );
    demand(
      'R5',
      !vault.sync.report.paused || written.length === 0,
      'it wrote to a folder that claims new keys',
    );
    await this.settle(
      computer,
      written.map(([, file]) => file),
      'R1',
      result === 'purged',
    );
    for (const [path, file] of written.filter(([name]) => name.includes('sparekey-sync-')))
      this.published.push({ name: path.slice(computer.folder.length), file, from: computer });
    computer.report = vault.safety(await vault.backups.ledger());
    return result;
  }

  /** Returns whether the keys changed. */
  async #answer(computer, { sync, store }) {
    if (!sync.report.paused) return false;
    let [plan, stuck] = [undefined, false];
    const others = [...(await this.syncFiles(computer)).values()].filter(
      ({ password, foreign }) => password && !foreign,
    );
    for (const password of new Set(others.map((file) => file.password))) {
      plan ??= await sync
        .planKeys(password)
        .catch((error) => void (stuck ||= error.code === 'password-needed'));
    }
    if (!plan && stuck) {
      const password = this.newPassword();
      await store.changePassword(password);
      await sync.run();
      plan = await sync.planKeys(password).catch(() => undefined);
    }
    if (plan?.newRecoveryKey) this.reader.recoveryKeys.push(plan.newRecoveryKey.identity);
    if (plan) await sync.acceptKeys(plan);
    return Boolean(plan) || stuck;
  }

  async settle(computer, written, rule = 'R1', purged = false) {
    const [before, vault] = [computer.vault, await this.reader.read(join(computer.home, 'vault.sparekey'))];
    demand(
      'R5',
      vault.password && vault.recoveryKey && !vault.opensWith.some((key) => this.forged.has(key)),
      'it took forged keys',
    );
    computer.memory = computer.memory.replacing(
      ...(before?.opensWith.filter((key) => !vault.opensWith.includes(key)) ?? []),
    );
    const gone = before?.secrets.filter((secret) => !vault.secrets.includes(secret)) ?? [];
    demand(rule, gone.length <= Number(purged), 'an account has vanished');

    const sure = (secret) => !this.deleted.has(secret);
    const accounts = vault.document.accounts.filter(({ secret }) => sure(secret));
    const part = { document: { accounts }, secrets: vault.secrets.filter(sure) };
    const held = new Set([...computer.memory.held].filter(sure));
    checkKept(rule, { held, isLive: (secret) => computer.memory.isLive(secret) }, part);
    checkUnaltered(computer.memory, part, product.settingsConflict);
    checkKeys(computer.memory, [vault, ...written]);
    for (const file of [vault, ...written]) file.memory ??= computer.memory;
    if (before !== vault) computer.pastVaults.push(vault);
    computer.vault = vault;
  }

  deliver({ name, file }, computer) {
    fs.writeFileSync(computer.folder + name, file.bytes);
  }

  /** The service recovers: it carries the latest of every file, and the user clears away the rest. */
  async #deliverEverything() {
    const latest = new Map(this.published.map((version) => [version.name, version]));
    for (const computer of this.computers) {
      for (const path of (await this.syncFiles(computer)).keys())
        if (!latest.has(path.slice(computer.folder.length))) fs.rmSync(path);
      for (const version of latest.values()) this.deliver(version, computer);
    }
  }

  async checkEnding() {
    const disagree = () => new Set(this.computers.map(({ vault }) => saltIn(vault.bytes))).size > 1;
    const asking = () => this.computers.some(({ report }) => report.sync.paused);
    for (let round = 0; round === 0 || disagree() || asking(); round++) {
      demand('Sync', round < MOST_ROUNDS, 'the computers never agree on their keys');
      for (const computer of this.computers) {
        await this.#deliverEverything();
        await this.run(computer, () => undefined, undefined, true);
      }
    }
    // All at once, which is how two computers would come to answer each other for ever.
    for (let [round, count] = [0, -1]; count !== this.published.length; round++) {
      demand('Sync', round < MOST_ROUNDS, 'the computers never stop writing');
      count = this.published.length;
      await this.#deliverEverything();
      for (const computer of this.computers) await this.run(computer, () => undefined);
    }

    const inUse = ({ vault }) =>
      vault.document.accounts
        .filter(({ trashedAt, secret }) => trashedAt === null || !this.deleted.has(secret))
        .map((account) =>
          JSON.stringify(
            ['id', 'name', 'note', 'groups', 'favourite', 'digits', 'counter', 'trashedAt'].map(
              (field) => account[field],
            ),
          ),
        )
        .sort()
        .join();
    demand('Sync', new Set(this.computers.map(inUse)).size === 1, 'the computers disagree on the accounts');
    for (const { report } of this.computers) {
      const ids = this.computers.map(({ vault }) => vault.document.savedBy.id);
      const lagging = report.sync.computers.filter(
        ({ id, state }) => ids.includes(id) && state !== 'current',
      );
      demand('Sync', lagging.length === 0, `a computer that has everything is called ${lagging[0]?.state}`);
    }
  }
}
