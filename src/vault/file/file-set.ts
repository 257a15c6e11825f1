import { asRefusal, Refusal } from '../../base/refusal';
import { hashOf } from '../bytes';
import { Combination } from './combination';
import { TypedKeys, type Credential } from '../keys/credential';
import { saltOf, type PasswordKey } from '../keys/password-key';
import { explainUnopened, type Unopened, type WhyUnopened } from './unopened';
import { openVaultFile, openWithKey, saltOfFile, type VaultFile } from './vault-file';

/** May throw, which ends the attempt with what has opened so far. */
export type OnProgress = (done: number, total: number) => void;

/** A file's bytes, or why there are none. */
export type ReadFile = (name: string) => Promise<Uint8Array | WhyUnopened>;

type Opener = (bytes: Uint8Array) => Promise<VaultFile | undefined>;

interface Failure {
  why: WhyUnopened;
  refusal?: Refusal;
  salt?: string;
  /** Of the bytes that were found damaged or too new. */
  hash?: string;
}

/** Backup files, wherever they are read from, and what the credentials tried so far have opened of them. */
export class FileSet {
  readonly opened = new Combination();
  readonly typed: TypedKeys[] = [];
  /** By name; undefined until a credential has been tried. */
  readonly #left: Map<string, Failure | undefined>;

  /** With `isOneFile`, the user named that very file, so its own refusal is given and not a count. */
  constructor(
    readonly names: readonly string[],
    private readonly read: ReadFile,
    private readonly isOneFile: boolean,
  ) {
    this.#left = new Map(names.map((name) => [name, undefined]));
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
      ...(vaults.size > 1
        ? ["Some of those backups are another vault's, and its accounts are included."]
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
    if (typeof bytes === 'string') return { why: bytes };
    // Only the right credential can tell that, so another one must not call the same bytes merely locked.
    const earlier = this.#left.get(name);
    if (earlier?.hash !== undefined && earlier.hash === hashOf(bytes, 32))
      return (await open(bytes).catch(() => undefined)) ?? earlier;
    try {
      return (await open(bytes)) ?? { why: 'other-keys', salt: await saltOfFile(bytes) };
    } catch (error) {
      const refusal = asRefusal(error);
      if (refusal.code === 'wrong-password')
        return { why: 'other-keys', refusal, salt: await saltOfFile(bytes) };
      if (refusal.code === 'newer-version') return { why: refusal.code, refusal, hash: hashOf(bytes, 32) };
      if (refusal.code === 'runtime') return { why: 'beyond-this-device', refusal };
      // A fault of Sparekey's says nothing about the file.
      if (refusal.code !== 'damaged') throw refusal;
      return { why: bytes.length === 0 ? 'empty' : 'damaged', refusal, hash: hashOf(bytes, 32) };
    }
  }

  #whyNothingOpened(): Refusal {
    const failures = [...this.#left.values()];
    const telling =
      failures.find((failure) => failure?.why === 'beyond-this-device') ??
      failures.find((failure) => failure?.why === 'newer-version' && this.opened.files === 0) ??
      failures.find((failure) => failure?.why === 'other-keys') ??
      (this.isOneFile ? failures[0] : undefined);
    if (telling?.refusal) return telling.refusal;
    return new Refusal(explainUnopened(this.unopened, this.names.length).slice(1).join(' '), 'damaged');
  }
}
