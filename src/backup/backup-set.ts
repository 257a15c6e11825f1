import fs from 'node:fs/promises';
import { basename, join } from 'node:path';
import { readInputFile } from '../base/read-input';
import { asRefusal, Refusal } from '../base/refusal';
import { readCopy } from '../store/read-copy';
import type { Opener } from '../store/rollback';
import { Combination } from '../vault/combination';
import { TypedKeys, type Credential } from '../vault/credential';
import { saltOf, type PasswordKey } from '../vault/password-key';
import { openVaultFile, openWithKey, saltOfFile, type VaultFile } from '../vault/vault-file';
import { listBackups } from './list-backups';
import { explainOne, explainUnopened, type Unopened, type WhyUnopened } from './unopened';

/** May throw, which ends the attempt with what has opened so far. */
export type OnProgress = (done: number, total: number) => void;

interface Failure {
  why: WhyUnopened;
  refusal?: Refusal;
  salt?: string;
}

/** A backup file or a folder of them, and what the credentials tried so far have opened of it. */
export class BackupSet {
  readonly opened = new Combination();
  readonly typed: TypedKeys[] = [];
  /** By name; undefined until a credential has been tried. */
  readonly #left: Map<string, Failure | undefined>;

  private constructor(
    readonly path: string,
    readonly names: readonly string[],
    private readonly unreadableFolders: readonly string[],
    private readonly read: (name: string) => ReturnType<typeof readCopy>,
  ) {
    this.#left = new Map(names.map((name) => [name, undefined]));
  }

  /** Throws a Refusal when there is nothing to open. */
  static async at(path: string): Promise<BackupSet> {
    const stats = await fs.stat(path).catch(() => undefined);
    if (!stats?.isDirectory()) {
      // Read now and once, since it may be a pipe.
      const bytes = await readInputFile(path).catch(async (error: unknown) => {
        if ((await readCopy(path)) !== 'not-downloaded') throw error;
        throw new Refusal(explainOne({ name: path, why: 'not-downloaded' }));
      });
      return new BackupSet(path, [basename(path)], [], () => Promise.resolve(bytes));
    }
    const { files, unreadableFolders } = await listBackups(path);
    if (files.length > 0)
      return new BackupSet(path, files, unreadableFolders, (name) => readCopy(join(path, name)));
    throw new Refusal(
      `There is no Sparekey backup in ${path}; choose the folder that holds the .sparekey files.`,
    );
  }

  /** Some of the files in a folder. */
  static of(folder: string, names: readonly string[]): BackupSet {
    return new BackupSet(folder, names, [], (name) => readCopy(join(folder, name)));
  }

  /**
   * Tries a credential on the files that have not opened yet, with one key derivation for each salt. Returns the index
   * of the reading that opened one. Throws a Refusal if none did, with code `wrong-password` if another might.
   */
  async tryCredential(credential: Credential, onProgress?: OnProgress): Promise<number> {
    const typed = new TypedKeys(credential);
    this.typed.push(typed);
    const readings = new Set<number>();
    await this.#tryOnTheRest(async (bytes) => {
      const file = await openVaultFile(bytes, typed);
      readings.add(file.reading);
      return file;
    }, onProgress);
    if (readings.size > 0) return Math.min(...readings);
    if (this.#left.size > 0) throw this.#whyNothingOpened();
    return 0;
  }

  /** The same with the key of an unlocked vault. Opening nothing is no failure. */
  tryKey(key: PasswordKey, onProgress?: OnProgress): Promise<void> {
    return this.#tryOnTheRest((bytes) => openWithKey(bytes, key), onProgress);
  }

  /** Reads the files that have not opened again, with every credential so far: they may have been downloaded since. */
  tryAgain(onProgress?: OnProgress): Promise<void> {
    return this.#tryOnTheRest(this.openOther, onProgress);
  }

  /** Tries every credential so far on a file from elsewhere. */
  readonly openOther: Opener = async (bytes) => {
    let file: VaultFile | undefined;
    for (const typed of this.typed) {
      file ??= await openVaultFile(bytes, typed).catch((error: unknown) => {
        if (asRefusal(error).code !== 'wrong-password') throw error;
        return undefined;
      });
    }
    return file;
  };

  get unopened(): Unopened[] {
    const sets = this.opened.keySets;
    const openedSalts = new Set(sets.map(({ passwordKey }) => saltOf(passwordKey)));
    const retiredSalts = new Set(
      sets.flatMap(({ document }) => document.retired?.map(({ salt }) => salt) ?? []),
    );
    return [...this.#left].map(([name, failure]): Unopened => {
      const { why = 'other-keys', salt = '' } = failure ?? {};
      if (why !== 'other-keys') return { name, why };
      // Damage to a header looks like another password, but the key for this salt is known to be right.
      return { name, why: openedSalts.has(salt) ? 'damaged' : retiredSalts.has(salt) ? 'earlier-keys' : why };
    });
  }

  /** Whatever may be missing, so that a partial state is never restored unnoticed. */
  get warnings(): string[] {
    const vaults = new Set(this.opened.keySets.map(({ document }) => document.id));
    return [
      ...explainUnopened(this.unopened, this.names.length),
      ...this.unreadableFolders.map(
        (name) => `The folder ${name} could not be read; any backups in it are missing.`,
      ),
      ...(vaults.size > 1
        ? ["That folder also holds another vault's backups, whose accounts are included."]
        : []),
    ];
  }

  async #tryOnTheRest(open: Opener, onProgress?: OnProgress): Promise<void> {
    const names = [...this.#left.keys()];
    for (const [done, name] of names.entries()) {
      onProgress?.(done, names.length);
      const outcome = await this.#open(name, open);
      if ('why' in outcome) this.#left.set(name, outcome);
      else if (this.#left.delete(name)) this.opened.add(outcome);
    }
    onProgress?.(names.length, names.length);
  }

  async #open(name: string, open: Opener): Promise<VaultFile | Failure> {
    const bytes = await this.read(name);
    if (typeof bytes === 'string') return { why: bytes === 'missing' ? 'unreadable' : bytes };
    try {
      return (await open(bytes)) ?? { why: 'other-keys', salt: await saltOfFile(bytes) };
    } catch (error) {
      const refusal = asRefusal(error);
      if (refusal.code === 'wrong-password')
        return { why: 'other-keys', refusal, salt: await saltOfFile(bytes) };
      if (refusal.code === 'newer-version') return { why: refusal.code, refusal };
      // A fault of Sparekey's or of the system's says nothing about the file.
      if (refusal.code !== 'damaged') throw refusal;
      return { why: bytes.length === 0 ? 'empty' : 'damaged', refusal };
    }
  }

  #whyNothingOpened(): Refusal {
    const failures = [...this.#left.values()];
    const telling =
      failures.find((failure) => failure?.why === 'newer-version' && this.opened.files === 0) ??
      failures.find((failure) => failure?.why === 'other-keys') ??
      (this.names[0] === basename(this.path) ? failures[0] : undefined);
    if (telling?.refusal) return telling.refusal;
    return new Refusal(explainUnopened(this.unopened, this.names.length).slice(1).join(' '), 'damaged');
  }
}
