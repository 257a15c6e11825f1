import fs from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import type { Clock } from '../base/clock';
import { ifPresent, onDisk } from '../base/disk-errors';
import { readInputFile } from '../base/read-input';
import { Refusal } from '../base/refusal';
import { SerialQueue } from '../base/serial-queue';
import type { Credential } from '../vault/credential';
import { difference } from '../vault/difference';
import { secretDigest } from '../vault/fingerprint';
import { vaultPath } from '../store/home';
import type { VaultStore } from '../store/vault-store';
import { openWithKey } from '../vault/vault-file';
import { writeVerified } from '../store/verified-write';
import { visitDestination } from './destination';
import { openBackupAt, type FoundBackup } from './find-backup';
import { coverageOf, destinationPath, readLedger, sha256, updateLedger, type Ledger } from './ledger';
import { placementOf } from './placement';

const REMEMBERED_FILES = 10;

/** The backups of one unlocked vault outside the app's own folder. */
export class Backups {
  readonly #queue = new SerialQueue();

  constructor(
    private readonly store: VaultStore,
    private readonly home: string,
    private readonly clock: Clock,
  ) {}

  ledger(): Promise<Ledger> {
    return readLedger(this.home, this.store.document.id);
  }

  /** Gives every reachable folder the current state. With `audit`, also reads every older copy again. */
  catchUp({ audit = false } = {}): Promise<Ledger> {
    return this.#change(async (ledger) => {
      if (ledger.destinations.length === 0) return ledger;
      // Under the ledger's lock, so that a slower writer cannot put an older state after a newer one.
      await this.store.refresh();
      const visit = { home: this.home, file: this.store.file, now: this.clock(), audit };
      const destinations = [];
      for (const destination of ledger.destinations) {
        const due = audit || destination.kind === 'folder';
        destinations.push(due ? await visitDestination(destination, visit) : destination);
      }
      return { ...ledger, destinations };
    });
  }

  async addFolder(path: string): Promise<Ledger> {
    const folder = resolve(path);
    const { insideHome, ...placement } = await onDisk(`use ${folder}`, async () => {
      if (!(await fs.stat(folder)).isDirectory()) throw new Refusal(`${folder} is a file; choose a folder.`);
      return placementOf(folder, this.home);
    });
    if (insideHome) {
      throw new Refusal(
        "That folder is inside Sparekey's own and would be lost with it; choose one elsewhere.",
      );
    }
    await this.#change((ledger) => {
      const known = ledger.destinations.find((destination) => destinationPath(destination) === folder);
      const others = ledger.destinations.filter((destination) => destination !== known);
      const added = { kind: 'folder' as const, folder, copies: [], ...known, ...placement };
      return { ...ledger, destinations: [...others, added], lost: undefined };
    });
    return this.catchUp();
  }

  /** Stops using and counting a destination. Its files stay. */
  forget(path: string): Promise<Ledger> {
    return this.#change((ledger) => {
      const destinations = ledger.destinations.filter(
        (destination) => destinationPath(destination) !== resolve(path),
      );
      if (destinations.length < ledger.destinations.length) return { ...ledger, destinations };
      throw new Refusal(`${resolve(path)} is not one of the backup destinations; check the list of them.`);
    });
  }

  /** Stops reporting the missing and damaged files of the backup folders. */
  dismissFaults(): Promise<Ledger> {
    return this.#change((ledger) => ({
      ...ledger,
      destinations: ledger.destinations.map((destination) =>
        destination.kind === 'folder'
          ? { ...destination, copies: destination.copies.filter(({ fault }) => !fault) }
          : destination,
      ),
    }));
  }

  /**
   * Writes one verified backup and returns how many accounts it holds. Unless `replace` is set, the only file that
   * it overwrites is an earlier backup of this vault with nothing in it that the vault has not seen.
   */
  async writeFile(path: string, { replace = false } = {}): Promise<number> {
    await this.store.refresh();
    const { file } = this.store;
    const target = resolve(path);
    const folder = dirname(target);
    const { insideHome, ...placement } = await onDisk(`write ${target}`, async () => {
      await this.#checkOverwrite(target, replace);
      await writeVerified(target, file);
      return placementOf(folder, this.home);
    });
    if (!insideHome) {
      const at = this.clock();
      const copies = [{ name: basename(target), sha256: sha256(file.bytes), at }];
      const record = {
        kind: 'file' as const,
        folder,
        copies,
        covers: coverageOf(file.document),
        verifiedAt: at,
      };
      // The backup stands even if it cannot be recorded: a full home disk is just when one is wanted.
      await this.#change((ledger) => {
        const folders = ledger.destinations.filter(({ kind }) => kind === 'folder');
        const files = ledger.destinations.filter(
          (other) => other.kind === 'file' && destinationPath(other) !== target,
        );
        return {
          ...ledger,
          destinations: [...folders, ...[{ ...record, ...placement }, ...files].slice(0, REMEMBERED_FILES)],
        };
      }).catch(() => undefined);
    }
    return file.document.accounts.length;
  }

  /** Restores a backup in memory with what the user typed, never with the key that is in memory. */
  async drill(path: string, credential: Credential): Promise<FoundBackup & ReturnType<typeof difference>> {
    const found = await openBackupAt(path, credential);
    // Another vault's backup proves nothing about this one's keys.
    if (found.file.document.id === this.store.document.id) {
      await this.#change((ledger) => ({ ...ledger, drilledAt: this.clock() }));
    }
    return { ...found, ...difference(found.file.document, this.store.document) };
  }

  settled(): Promise<void> {
    return this.#queue.drained();
  }

  #change(change: (ledger: Ledger) => Ledger | Promise<Ledger>): Promise<Ledger> {
    return this.#queue.run(() => updateLedger(this.home, this.store.document.id, change));
  }

  async #checkOverwrite(target: string, replace: boolean): Promise<void> {
    const existing = await ifPresent(fs.stat(target));
    if (!existing) return;
    if (!existing.isFile())
      throw new Refusal(`${target} is not an ordinary file; name a file for the backup.`);
    if ((await fs.realpath(target)) === (await ifPresent(fs.realpath(vaultPath(this.home))))) {
      throw new Refusal('That is the vault itself; choose another place for the backup.');
    }
    if (replace || existing.size === 0) return;
    const earlier = await readInputFile(target)
      .then((bytes) => openWithKey(bytes, this.store.file.passwordKey))
      .catch(() => undefined);
    if (earlier?.document.id !== this.store.document.id) {
      throw new Refusal(`${target} exists and is not a backup under this password; choose another name.`);
    }
    const { accounts, tombstones } = this.store.document;
    const seen = new Set([...accounts.map(secretDigest), ...tombstones.map(({ digest }) => digest)]);
    if (!earlier.document.accounts.every((account) => seen.has(secretDigest(account)))) {
      throw new Refusal(
        `${target} holds accounts that this vault lacks; restore it first, or choose another name.`,
      );
    }
  }
}
