import fs from 'node:fs/promises';
import type { Clock } from '../base/clock';
import { ifPresent, onDisk } from '../base/disk-errors';
import { isRefusal, Refusal } from '../base/refusal';
import { SerialQueue } from '../base/serial-queue';
import { withWriterLock } from '../base/writer-lock';
import type { VaultDocument } from '../vault/document';
import type { Edit } from '../vault/edits';
import { sealPasswordKey } from '../vault/envelope';
import { lockPath, vaultPath } from './home';
import { newPasswordKey, type PasswordKey } from '../vault/password-key';
import { openWithKey, sealVaultFile, type VaultFile } from '../vault/vault-file';
import { writeVerified } from './verified-write';

export interface StoreOptions {
  home: string;
  clock: Clock;
  /** Runs after each save, before any other writer can go on. Must not throw. */
  afterSave?: (file: VaultFile) => Promise<void>;
}

export function readVaultBytes(home: string): Promise<Uint8Array | undefined> {
  return onDisk('read the vault', () => ifPresent(fs.readFile(vaultPath(home))));
}

/** The unlocked vault. Every change re-reads the file under the writers' lock, so none overwrites another. */
export class VaultStore {
  readonly #options: StoreOptions;
  readonly #queue = new SerialQueue();
  #file: VaultFile | undefined;

  constructor(options: StoreOptions, file: VaultFile) {
    this.#options = options;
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

  /** Picks up what another process has saved. */
  refresh(): Promise<void> {
    return this.#queue.run(async () => {
      await this.#reread();
    });
  }

  update(edit: Edit): Promise<void> {
    return this.#save((file, now) => {
      const contents = edit(file.document, now);
      if (contents === file.document) return undefined;
      const { accounts, tombstones } = contents;
      return sealVaultFile({ ...file.document, accounts, tombstones, savedAt: now }, file.passwordKey);
    });
  }

  async changePassword(password: string): Promise<void> {
    await this.#rekey(await newPasswordKey(password), (document, now) => ({
      ...document,
      password: { ...document.password, setAt: now },
    }));
  }

  /** Needs the password for a new salt: the old recovery key can unseal the old password key. */
  async replaceRecoveryKey(recipient: string, password: string): Promise<void> {
    await this.#rekey(await newPasswordKey(password), (document, now) => ({
      ...document,
      recovery: { ...document.recovery, recipient, setAt: now },
    }));
  }

  settled(): Promise<void> {
    return this.#queue.drained();
  }

  /** Lets pending saves finish, then drops the key and the accounts. */
  close(): Promise<void> {
    return this.#queue.run(() => {
      this.#file?.passwordKey.key.fill(0);
      this.#file?.plaintext.fill(0);
      this.#file = undefined;
      return Promise.resolve();
    });
  }

  #rekey(key: PasswordKey, change: (document: VaultDocument, now: number) => VaultDocument): Promise<void> {
    return this.#save(async (file, now) => {
      const document = change(file.document, now);
      const sealedKey = await sealPasswordKey(key, document.recovery.recipient);
      return sealVaultFile({ ...document, password: { ...document.password, sealedKey }, savedAt: now }, key);
    });
  }

  #save(makeNext: (file: VaultFile, now: number) => Promise<VaultFile> | undefined): Promise<void> {
    const { home, clock, afterSave } = this.#options;
    return this.#queue.run(() =>
      onDisk('save the vault', () =>
        withWriterLock(lockPath(home, 'vault'), async (confirmHeld) => {
          const next = await makeNext(await this.#reread(), clock());
          if (!next) return;
          await writeVerified(vaultPath(home), next, confirmHeld);
          this.#file = next;
          await afterSave?.(next);
        }),
      ),
    );
  }

  async #reread(): Promise<VaultFile> {
    const known = this.file;
    const bytes = await readVaultBytes(this.#options.home);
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
