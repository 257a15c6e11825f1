import { Backups } from '../backup/folders/backups';
import type { Ledger } from '../backup/folders/ledger';
import { safetyReport, type SafetyReport } from '../backup/safety/safety';
import {
  describeConflictCopies,
  findConflictCopies,
  type ConflictCopy,
} from '../store/repair/conflict-copies';
import type { Place } from '../store/home';
import { installVault } from '../store/install';
import type { VaultStore } from '../store/vault-store';
import type { SyncReport } from '../sync/report';
import { Sync } from '../sync/sync';
import { TypedKeys, type Credential } from '../vault/keys/credential';
import type { PasswordKey } from '../vault/keys/password-key';
import {
  emptyVaultFile,
  keyUnlocker,
  openVaultFile,
  type CredentialKind,
  type Unlocker,
  type VaultFile,
} from '../vault/file/vault-file';
import { openStore } from './open-store';
import { refuseUnlessEmpty } from './presence';

export const ONLY_THE_KEYRING =
  'Without your password or recovery key, no backup opens, and only this computer’s keyring keeps your accounts. ' +
  'If you find either, choose Settings › Change the password. ' +
  'If not, use your codes now to set up two-factor again at each service, in a new vault or another app.';

export type FullReport = SafetyReport & { sync: SyncReport | null };

/** An unlocked vault together with its history, backups and sync: what the app and the command line both work on. */
export class UnlockedVault {
  readonly backups: Backups;
  readonly sync: Sync;
  /** The user got in by the keyring, and has said that they have neither password nor recovery key. */
  passwordForgotten = false;
  #conflictCopies: ConflictCopy[] = [];

  /** `reading` is the index of the credential's reading that opened it. */
  constructor(
    readonly place: Place,
    readonly store: VaultStore,
    readonly openedWith: CredentialKind,
    readonly reading = 0,
  ) {
    this.sync = new Sync(store, place);
    this.backups = new Backups(store, place, () => this.sync.pausedFolder());
  }

  static async create(place: Place, password: string, recipient: string): Promise<UnlockedVault> {
    await refuseUnlessEmpty(place.home);
    return UnlockedVault.install(place, await emptyVaultFile(password, recipient, place.clock()));
  }

  /** Makes a file the vault, where there is none. */
  static async install(place: Place, file: VaultFile): Promise<UnlockedVault> {
    return new UnlockedVault(place, (await installVault(place, file)).store, 'password');
  }

  /**
   * Throws BrokenVault, or a Refusal with code `wrong-password` or `newer-version`. Writes only if the vault file is not
   * the one that was saved last. Sync holds the credential until it is told to forget it.
   */
  static async unlock(place: Place, credential: Credential): Promise<UnlockedVault> {
    const typed = new TypedKeys(credential);
    const vault = await UnlockedVault.#open(place, (bytes) => openVaultFile(bytes, typed));
    vault.sync.offer(typed);
    return vault;
  }

  /** The same checks and the same refusals, with the key that the password gives. */
  static unlockWithKey(place: Place, key: PasswordKey): Promise<UnlockedVault> {
    return UnlockedVault.#open(place, keyUnlocker(key));
  }

  static async #open(place: Place, open: Unlocker): Promise<UnlockedVault> {
    const { store, openedWith, reading } = await openStore(place, open);
    const vault = new UnlockedVault(place, store, openedWith, reading);
    await Promise.all([store.checkAgainstHistory(open), vault.#lookForConflictCopies(), vault.sync.load()]);
    return vault;
  }

  /** What is wrong in the data folder, as of the last look. */
  get problems(): string[] {
    return this.#localState().problems;
  }

  safety(ledger: Ledger): FullReport {
    const { sync } = this;
    const local = this.#localState();
    const problems = [...local.problems, ...sync.problems];
    const report = safetyReport(
      this.store.file,
      ledger,
      this.place.clock(),
      { ...local, problems },
      sync.proofs,
    );
    return { ...report, sync: sync.report ?? null };
  }

  /** Follows every save. Sync comes first, since it may bring changes, or find that the folder must be left alone. */
  async catchUp(options?: { audit: boolean }): Promise<Ledger> {
    let started: { of: VaultFile; ledger: Promise<Ledger> } | undefined;
    const backUp = (): { of: VaultFile; ledger: Promise<Ledger> } => {
      started = { of: this.store.file, ledger: this.backups.catchUp(options) };
      // It is awaited below, but may fail before that.
      started.ledger.catch(() => undefined);
      return started;
    };
    // The backups need not wait for the sync file to be written.
    await this.sync.run(backUp);
    const { of, ledger } = started?.of === this.store.file ? started : backUp();
    await ledger;
    if (this.store.file !== of) await this.sync.run();
    return ledger;
  }

  /** Looks at everything again, catches the backups up, and reports. */
  async audit(): Promise<FullReport> {
    await this.store.refresh();
    await this.store.recoverFromOldSnapshots();
    await this.#lookForConflictCopies();
    return this.safety(await this.catchUp({ audit: true }));
  }

  /** Accepts the losses that the report calls `dismissible`. No file is touched. */
  async dismissWarnings(): Promise<FullReport> {
    await this.store.dismissStranded();
    return this.safety(await this.backups.dismissFaults());
  }

  /** Asks the user's password or recovery key to prove itself again. Returns which of the two it was. */
  async confirm(credential: Credential): Promise<CredentialKind> {
    return (await openVaultFile(this.store.file.bytes, credential)).openedWith;
  }

  /** Lets a save under way finish and be backed up, then drops the key and the accounts. */
  async close(): Promise<void> {
    await this.store.settled();
    await this.sync.settled();
    await this.backups.settled();
    try {
      const { destinations } = this.safety(await this.backups.ledger());
      if (destinations.some(({ kind, state }) => kind === 'folder' && state === 'behind'))
        await this.catchUp();
    } catch {
      // Locking cannot wait on a backup's trouble; the next unlock shows it.
    }
    this.#conflictCopies = [];
    this.sync.forgetCredentials();
    await this.store.close();
  }

  async #lookForConflictCopies(): Promise<void> {
    this.#conflictCopies = await findConflictCopies(this.place.home, this.store.file.passwordKey);
  }

  #localState(): Pick<SafetyReport, 'problems' | 'notes' | 'dismissible'> {
    const { problems, notes } = describeConflictCopies(this.#conflictCopies, this.store.document);
    return {
      problems: [...(this.passwordForgotten ? [ONLY_THE_KEYRING] : []), ...this.store.problems, ...problems],
      notes,
      dismissible: this.store.strandedWarnings.length > 0,
    };
  }
}
