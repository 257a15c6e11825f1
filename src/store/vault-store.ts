import { onDisk } from '../base/disk/disk-errors';
import { isRefusal, Refusal } from '../base/refusal';
import { SerialQueue } from '../base/serial-queue';
import { withWriterLock, type ConfirmHeld } from '../base/disk/writer-lock';
import type { Message } from '../messages/message';
import { FORMAT_VERSION, withContents, type VaultDocument } from '../vault/document';
import type { Edit } from '../vault/accounts/edits';
import { underKeys, type KeySet } from '../vault/keys/key-sets';
import type { Opener } from '../vault/file/unopened';
import { openWithKey, sealVaultFile, type VaultFile } from '../vault/file/vault-file';
import { computerId, thisComputer } from './computer';
import { Snapshots, type Stranded } from './snapshots/snapshots';
import { lockPath, readVaultBytes, realVaultPath, type Device } from './home';
import { migrationNotices, snapshotBeforeMigration, withForgottenAccounts } from './repair/migration';
import { gainedAccounts, planRepair, type Repair } from './repair/repair';
import { removeStaleKey } from './stored-key';
import { writeVerified } from './verified-write';

/** The state to save, or undefined when there is nothing to change. */
type Change = (file: VaultFile, now: number) => Promise<KeySet | undefined>;

/**
 * The unlocked vault on this computer's disk. Every change reads the file again under the writers' lock, so none
 * overwrites another, and first mends a file that has been swapped for an older one.
 */
export class VaultStore {
  readonly #queue = new SerialQueue();
  readonly #notices: Message[] = [];
  #file: VaultFile | undefined;
  /** The last state that was seen to agree with the history. */
  #trusted: VaultFile | undefined;
  /** Waits until it can be saved. */
  #repair: Repair | undefined;

  constructor(
    private readonly device: Device,
    file: VaultFile,
    private readonly snapshots = new Snapshots(device),
  ) {
    this.#file = file;
  }

  /** The state last read or written. */
  get file(): VaultFile {
    if (!this.#file) throw new Refusal({ kind: 'store.locked' }, 'locked');
    return this.#file;
  }

  get document(): VaultDocument {
    return this.file.document;
  }

  /** What is wrong with the vault file or its history now. */
  get problems(): Message[] {
    const { problem } = this.snapshots;
    return [...(this.#repair?.pending ?? []), ...this.strandedWarnings, ...(problem ? [problem] : [])];
  }

  get strandedWarnings(): Message[] {
    return this.snapshots.strandedWarnings(this.document);
  }

  get hasFormerKeys(): boolean {
    return this.#repair?.keys === 'former';
  }

  /** Throws while the file is under keys that have been replaced: no copy of it may be written. */
  requireCurrentKeys(): void {
    if (this.hasFormerKeys) throw new Refusal({ kind: 'store.formerKeys' });
  }

  /** What Sparekey has done of its own accord since the last call, for the user to hear once. */
  takeNotices(): Message[] {
    return this.#notices.splice(0);
  }

  announce(...notices: Message[]): void {
    this.#notices.push(...notices);
  }

  /** Follows unlocking. Never throws: what cannot be mended is among the `problems`, and the codes still show. */
  async checkAgainstHistory(open: Opener): Promise<void> {
    try {
      if (await this.snapshots.endsWith(this.file)) this.#trusted = this.file;
      // Before the lock, which a read-only disk refuses and a key derivation should not hold.
      else this.#repair = await planRepair(this.device.home, this.file, open);
      if (this.#repair) await this.save(() => Promise.resolve(undefined));
    } catch {
      // The next save tries again.
    }
  }

  /** Picks up what another process has saved. */
  async refresh(): Promise<void> {
    const file = await this.#queue.run(() => this.#reread());
    if (file === this.#trusted) return;
    await this.save(() => Promise.resolve(undefined)).catch((error: unknown) => {
      if (isRefusal(error, 'locked')) throw error;
    });
  }

  /** `newerKeys` are taken on in the same save. */
  update(edit: Edit, newerKeys?: KeySet): Promise<void> {
    return this.save(async (file, now) => {
      const contents = edit(file.document, now, await computerId(this.device.home));
      if (!newerKeys && contents === file.document) return undefined;
      const document = withContents(file.document, contents);
      return {
        document: newerKeys ? underKeys(document, newerKeys, [file]) : document,
        passwordKey: (newerKeys ?? file).passwordKey,
      };
    });
  }

  dismissStranded(): Promise<void> {
    return this.#locked(() => this.snapshots.dismissStranded());
  }

  settled(): Promise<void> {
    return this.#queue.drained();
  }

  /** Lets pending saves finish, then drops the key and the accounts. */
  close(): Promise<void> {
    return this.#queue.run(() => {
      this.#file?.passwordKey.key.fill(0);
      this.#file?.plaintext.fill(0);
      this.#file = this.#trusted = this.#repair = undefined;
      return Promise.resolve();
    });
  }

  /** For a change to more than the contents; see vault-changes.ts. */
  save(change: Change): Promise<void> {
    return this.#locked(async (confirmHeld) => {
      await this.#reread();
      if (this.file !== this.#trusted) await this.#mend(confirmHeld);
      const next = await change(this.file, this.device.clock());
      if (next) await this.#write(next, confirmHeld);
    });
  }

  async #mend(confirmHeld: ConfirmHeld): Promise<void> {
    const { file } = this;
    if (await this.snapshots.endsWith(file)) {
      [this.#trusted, this.#repair] = [file, undefined];
      return;
    }
    const open: Opener = (bytes) => openWithKey(bytes, file.passwordKey);
    // A plan for this very file may have been made with the typed credential, which is no longer at hand.
    if (this.#repair?.of !== file)
      this.#repair = await planRepair(this.device.home, file, open, this.#trusted?.document);
    const repair = this.#repair;
    if (repair.mended) await this.#write(repair.mended, confirmHeld, repair.stranded);
    else {
      this.requireCurrentKeys();
      await this.#snapshot(repair.stranded);
    }
    this.#repair = undefined;
    this.announce(...repair.done);
  }

  async #write(next: KeySet, confirmHeld: ConfirmHeld, stranded?: Stranded): Promise<void> {
    const { device, file: before } = this;
    const migrating = before.document.version < FORMAT_VERSION;
    if (migrating) await snapshotBeforeMigration(device, before);
    const document = withContents(
      next.document,
      await withForgottenAccounts(device.home, before, next.document),
    );
    const savedAt = device.clock();
    const serial = Math.max(savedAt, (next.document.savedBy?.serial ?? 0) + 1);
    const savedBy = { ...(await thisComputer(device.home)), serial };
    const file = await sealVaultFile({ ...document, savedAt, savedBy }, next.passwordKey);
    await writeVerified(await realVaultPath(device.home), file, confirmHeld);
    this.#file = file;
    await this.#snapshot(stranded);
    if (!migrating) return;
    const gained = gainedAccounts(next.document, document);
    if (gained.count > 0) this.announce({ kind: 'store.recoveredFromSnapshots', ...gained });
    this.announce(...(await migrationNotices()));
  }

  async #snapshot(stranded?: Stranded): Promise<void> {
    await removeStaleKey(this.device.home, this.file.passwordKey);
    if (await this.snapshots.tryToAdd(this.file, stranded)) this.#trusted = this.file;
  }

  #locked(work: (confirmHeld: ConfirmHeld) => Promise<void>): Promise<void> {
    return this.#queue.run(() =>
      onDisk({ kind: 'couldNot.saveVault' }, () => withWriterLock(lockPath(this.device.home, 'vault'), work)),
    );
  }

  async #reread(): Promise<VaultFile> {
    const known = this.file;
    const bytes = await readVaultBytes(this.device.home);
    // If the file was deleted under us, the copy in memory is the best there is, and the next save puts it back.
    if (!bytes || Buffer.compare(bytes, known.bytes) === 0) return known;
    const current = await openWithKey(bytes, known.passwordKey).catch((error: unknown) => {
      if (!isRefusal(error, 'damaged')) throw error;
      throw new Refusal({ kind: 'store.damagedMeanwhile' }, 'damaged');
    });
    if (!current) throw new Refusal({ kind: 'store.keysChangedMeanwhile' }, 'locked');
    return (this.#file = current);
  }
}
