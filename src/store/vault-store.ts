import { onDisk } from '../base/disk/disk-errors';
import { isRefusal, Refusal } from '../base/refusal';
import { SerialQueue } from '../base/serial-queue';
import { withWriterLock, type ConfirmHeld } from '../base/disk/writer-lock';
import type { Contents, VaultDocument } from '../vault/document';
import type { Edit } from '../vault/accounts/edits';
import { nextKeySet, underKeys, type KeyChange, type KeySet } from '../vault/keys/key-sets';
import { newPasswordKey } from '../vault/keys/password-key';
import { withUnknownAccounts } from '../vault/merge/recover';
import { openWithKey, sealVaultFile, type VaultFile } from '../vault/file/vault-file';
import { computerId, thisComputer } from './computer';
import { History, type Stranded } from './snapshots/snapshots';
import { lockPath, readVaultBytes, realVaultPath, type Place } from './home';
import { MIGRATED, snapshotBeforeMigration, withForgottenAccounts } from './repair/migration';
import { gainedAccounts, KEYS_OUT_OF_REACH, planRepair, type Repair } from './repair/repair';
import type { Opener } from './repair/rollback';
import { removeStaleKey } from './stored-key';
import { writeVerified } from './verified-write';

/** The state to save, or undefined when there is nothing to change. */
type Change = (file: VaultFile, now: number) => Promise<KeySet | undefined>;

const withContents = ({ document, passwordKey }: KeySet, { accounts, tombstones }: Contents): KeySet => ({
  document: { ...document, accounts, tombstones },
  passwordKey,
});

/**
 * The unlocked vault on this computer's disk. Every change reads the file again under the writers' lock, so none
 * overwrites another, and first mends a file that has been swapped for an older one.
 */
export class VaultStore {
  readonly #queue = new SerialQueue();
  readonly #notices: string[] = [];
  #file: VaultFile | undefined;
  /** The last state that was seen to agree with the history. */
  #trusted: VaultFile | undefined;
  /** Waits until it can be saved. */
  #repair: Repair | undefined;

  constructor(
    private readonly place: Place,
    file: VaultFile,
    private readonly history = new History(place),
  ) {
    this.#file = file;
  }

  /** The state last read or written. */
  get file(): VaultFile {
    if (!this.#file) throw new Refusal('Sparekey is locked; unlock it first.', 'locked');
    return this.#file;
  }

  get document(): VaultDocument {
    return this.file.document;
  }

  /** What is wrong with the vault file or its history now. */
  get problems(): string[] {
    const { problem } = this.history;
    return [...(this.#repair?.pending ?? []), ...this.strandedWarnings, ...(problem ? [problem] : [])];
  }

  get strandedWarnings(): string[] {
    return this.history.strandedWarnings(this.document);
  }

  get hasFormerKeys(): boolean {
    return this.#repair?.keys === 'former';
  }

  /** Throws while the file is under keys that have been replaced: no copy of it may be written. */
  requireCurrentKeys(): void {
    if (this.hasFormerKeys) throw new Refusal(KEYS_OUT_OF_REACH);
  }

  /** What Sparekey has done of its own accord since the last call, for the user to hear once. */
  takeNotices(): string[] {
    return this.#notices.splice(0);
  }

  announce(...notices: string[]): void {
    this.#notices.push(...notices);
  }

  /** Follows unlocking. Never throws: what cannot be mended is among the `problems`, and the codes still show. */
  async checkAgainstHistory(open: Opener): Promise<void> {
    try {
      if (await this.history.endsWith(this.file)) this.#trusted = this.file;
      // Before the lock, which a read-only disk refuses and a key derivation should not hold.
      else this.#repair = await planRepair(this.place.home, this.file, open);
      if (this.#repair) await this.#save(() => Promise.resolve(undefined));
    } catch {
      // The next save tries again.
    }
  }

  /** Picks up what another process has saved. */
  async refresh(): Promise<void> {
    const file = await this.#queue.run(() => this.#reread());
    if (file === this.#trusted) return;
    await this.#save(() => Promise.resolve(undefined)).catch((error: unknown) => {
      if (isRefusal(error, 'locked')) throw error;
    });
  }

  /** `newerKeys` are taken on in the same save. */
  update(edit: Edit, newerKeys?: KeySet): Promise<void> {
    return this.#save(async (file, now) => {
      const contents = edit(file.document, now, await computerId(this.place.home));
      if (!newerKeys) return contents === file.document ? undefined : withContents(file, contents);
      const { passwordKey } = newerKeys;
      return withContents({ passwordKey, document: underKeys(file.document, newerKeys, [file]) }, contents);
    });
  }

  /** Saves again under a higher serial than this, which a swapped vault and a clock set back can have fallen below. */
  saveAbove(serial: number): Promise<void> {
    return this.#save(async ({ document, passwordKey }) => ({
      document: { ...document, savedBy: { ...(await thisComputer(this.place.home)), serial } },
      passwordKey,
    }));
  }

  /** Becomes the vault of `other`, under its id and keys. */
  join(edit: Edit, other: KeySet): Promise<void> {
    return this.#save((file, now) => {
      const { id, formerIds = [] } = file.document;
      const document = {
        ...underKeys(file.document, other, [file]),
        id: other.document.id,
        formerIds: [...formerIds, id],
      };
      return Promise.resolve(
        withContents({ document, passwordKey: other.passwordKey }, edit(file.document, now)),
      );
    });
  }

  /** Takes back the accounts of an earlier state that the vault neither holds nor knows to be deleted. */
  async recoverFrom(earlier: Contents, source: string): Promise<void> {
    const before = this.document;
    if (withUnknownAccounts(before, earlier) === before) return;
    await this.update((contents) => withUnknownAccounts(contents, earlier));
    this.#announceRecovered(before, this.document, source);
  }

  /** Looks through the snapshots of a vault that has not migrated yet. Migrating does the same. */
  async recoverFromOldSnapshots(): Promise<void> {
    const { file } = this;
    if (file.document.version !== 1) return;
    if ((await withForgottenAccounts(this.place.home, file, file.document)) !== file.document)
      await this.#save((current) => Promise.resolve(current));
  }

  async changePassword(password: string): Promise<void> {
    await this.#changeKeys({ passwordKey: await newPasswordKey(password), newPassword: true });
  }

  async replaceRecoveryKey(recipient: string, password: string): Promise<void> {
    await this.#changeKeys({ passwordKey: await newPasswordKey(password), newPassword: false, recipient });
  }

  dismissStranded(): Promise<void> {
    return this.#locked(() => this.history.dismissStranded());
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

  #changeKeys(change: KeyChange): Promise<void> {
    return this.#save((file, now) => nextKeySet(file, change, now));
  }

  #save(change: Change): Promise<void> {
    return this.#locked(async (confirmHeld) => {
      await this.#reread();
      if (this.file !== this.#trusted) await this.#mend(confirmHeld);
      const next = await change(this.file, this.place.clock());
      if (next) await this.#write(next, confirmHeld);
    });
  }

  async #mend(confirmHeld: ConfirmHeld): Promise<void> {
    const { file } = this;
    if (await this.history.endsWith(file)) {
      [this.#trusted, this.#repair] = [file, undefined];
      return;
    }
    const open: Opener = (bytes) => openWithKey(bytes, file.passwordKey);
    // A plan for this very file may have been made with the typed credential, which is no longer at hand.
    if (this.#repair?.of !== file)
      this.#repair = await planRepair(this.place.home, file, open, this.#trusted?.document);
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
    const { place, file: before } = this;
    const migrating = before.document.version === 1;
    if (migrating) await snapshotBeforeMigration(place, before);
    const contents = migrating
      ? await withForgottenAccounts(place.home, before, next.document)
      : next.document;
    const { document } = withContents(next, contents);
    const savedAt = place.clock();
    const serial = Math.max(savedAt, (next.document.savedBy?.serial ?? 0) + 1);
    const savedBy = { ...(await thisComputer(place.home)), serial };
    const file = await sealVaultFile({ ...document, savedAt, savedBy }, next.passwordKey);
    await writeVerified(await realVaultPath(place.home), file, confirmHeld);
    this.#file = file;
    await this.#snapshot(stranded);
    if (!migrating) return;
    this.#announceRecovered(next.document, contents, "this computer's history");
    this.announce(MIGRATED);
  }

  #announceRecovered(before: Contents, after: Contents, source: string): void {
    const gained = gainedAccounts(before, after);
    if (gained) this.announce(`The vault lacked ${gained}, which came back from ${source}.`);
  }

  async #snapshot(stranded?: Stranded): Promise<void> {
    await removeStaleKey(this.place.home, this.file.passwordKey);
    if (await this.history.tryToAdd(this.file, stranded)) this.#trusted = this.file;
  }

  #locked(work: (confirmHeld: ConfirmHeld) => Promise<void>): Promise<void> {
    return this.#queue.run(() =>
      onDisk({ kind: 'couldNot.saveVault' }, () => withWriterLock(lockPath(this.place.home, 'vault'), work)),
    );
  }

  async #reread(): Promise<VaultFile> {
    const known = this.file;
    const bytes = await readVaultBytes(this.place.home);
    // If the file was deleted under us, the copy in memory is the best there is, and the next save puts it back.
    if (!bytes || Buffer.compare(bytes, known.bytes) === 0) return known;
    const current = await openWithKey(bytes, known.passwordKey).catch((error: unknown) => {
      if (!isRefusal(error, 'damaged')) throw error;
      throw new Refusal('The vault file has been damaged; lock and unlock Sparekey to repair it.', 'damaged');
    });
    if (!current) throw new Refusal("The vault's keys were changed elsewhere; unlock it again.", 'locked');
    return (this.#file = current);
  }
}
