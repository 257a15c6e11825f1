import { asRefusal, Refusal } from '../../base/refusal';
import type { Place } from '../../store/home';
import { BrokenVault, giveUpOnVault, vaultPresence } from '../../unlocked/presence';
import { restoreAsVault } from '../../unlocked/restore-as-vault';
import { startSync } from '../../unlocked/start-sync';
import { UnlockedVault } from '../../unlocked/unlocked-vault';
import type { SendEvent } from '../../bridge/contract';
import type { Restored, Stage } from '../../bridge/views';
import { newRecoveryKey, type RecoveryKey } from '../../vault/recovery-key';
import { Usage } from '../../store/usage';
import { Notices } from './notices';
import { RestoreFlow } from './restore-flow';
import { newVaultPreview, outcomeOf } from './restore-views';
import { checkFirstSync } from './sync-folders';
import { UnlockedSession } from './unlocked-session';

interface Opened {
  vault: UnlockedVault;
  restored?: Restored;
}

/** Which stage the app is at, and the ways from one to the next. */
export class Session {
  readonly restore: RestoreFlow;
  readonly notices: Notices;
  #stage: Stage = 'locked';
  #offerBackupFolder = false;
  #restored: Restored | undefined;
  /** Shown to the user but not yet the vault's: a vault never gets a key that nobody has seen. */
  #offeredKey: RecoveryKey | undefined;
  #unlocked: UnlockedSession | undefined;
  #broken: BrokenVault | undefined;
  #locks = 0;
  #closing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly place: Place,
    private readonly sendEvent: SendEvent,
    private readonly onChange: () => void,
  ) {
    this.restore = new RestoreFlow(place, sendEvent, onChange);
    this.notices = new Notices(onChange);
  }

  get stage(): Stage {
    return this.#stage;
  }

  get offerBackupFolder(): boolean {
    return this.#offerBackupFolder;
  }

  get restored(): Restored | null {
    return this.#restored ?? null;
  }

  /** Throws a Refusal at any other stage. */
  get unlocked(): UnlockedSession {
    if (this.#stage === 'unlocked' && this.#unlocked) return this.#unlocked;
    throw new Refusal('Sparekey is locked; unlock it first.', 'locked');
  }

  /** Looks at the disk, where the command line may have made a vault. An unreadable folder is no first run. */
  async lookForVault(): Promise<void> {
    const presence = await vaultPresence(this.place.home).catch(() => 'present' as const);
    if (this.#unlocked || this.#broken) return;
    const stage = ({ none: 'first-run', missing: 'broken', present: 'locked' } as const)[presence];
    if (stage !== this.#stage) this.#enter(stage);
  }

  async create(password: string): Promise<void> {
    const { recipient } = this.requireOfferedKey();
    await this.#open(
      async () => ({ vault: await UnlockedVault.create(this.place, password, recipient) }),
      true,
    );
  }

  async unlock(credential: string): Promise<void> {
    try {
      await this.#open(async () => ({ vault: await UnlockedVault.unlock(this.place, credential) }), false);
    } catch (error) {
      if (!(error instanceof BrokenVault)) throw error;
      this.#broken = error;
      this.#enter('broken');
      if (!error.bytes) await this.lock();
    }
  }

  /** The key that a restore makes where the backups disagree on theirs. */
  offerRestoredKey(): RecoveryKey {
    this.#offeredKey = this.restore.requirePlan().newRecoveryKey;
    return this.requireOfferedKey();
  }

  /** Puts a key that a plan has made on display, or takes it off. Returns what to show. */
  offerKey(key: RecoveryKey | undefined): string | null {
    this.#offeredKey = key;
    return key?.identity ?? null;
  }

  /** Makes the open backup the vault. With `syncAs`, it then syncs under that name where the backup lies. */
  async adoptBackup(newPassword?: string, syncAs?: string): Promise<void> {
    const plan = this.restore.requirePlan();
    if (plan.newRecoveryKey && plan.newRecoveryKey !== this.#offeredKey)
      throw new Refusal('This restore makes a new recovery key; go back and save it first.');
    if (plan.password !== 'typed' && newPassword === undefined)
      throw new Refusal('This restore needs a new password; go back and choose one.');
    const preview = newVaultPreview(this.restore.requireBackups(), plan);
    const { folder } = this.restore;
    const sync = syncAs === undefined ? undefined : await checkFirstSync(this.place.home, folder, syncAs);
    await this.#open(async () => {
      // From the lock screen, the user has chosen to replace a vault that nothing unlocks.
      const replacing = this.#stage === 'locked' ? await giveUpOnVault(this.place.home) : this.#broken;
      const { vault, setAside = null } = await restoreAsVault(this.place, plan, { replacing, newPassword });
      if (!sync)
        return { vault, restored: { ...outcomeOf(preview, vault.store.document), setAside, folder } };
      // The vault stands by now, so it opens whatever becomes of the folder.
      await startSync(vault, sync.folder, sync.name).catch((error: unknown) =>
        this.notices.add([asRefusal(error).message]),
      );
      return { vault };
    }, true);
  }

  async setPassword(password: string): Promise<void> {
    const recovering = this.#stage === 'needs-password' ? this.#unlocked : undefined;
    const unlocked = recovering ?? this.unlocked;
    if (!recovering) unlocked.requireReveal();
    await unlocked.vault.store.changePassword(password);
    unlocked.changed();
    if (this.#unlocked === unlocked) this.#enter('unlocked');
  }

  async offerNewKey(): Promise<RecoveryKey> {
    if (this.#stage !== 'first-run') this.unlocked.requireReveal();
    this.#offeredKey = await newRecoveryKey();
    return this.#offeredKey;
  }

  /** Makes the offered key the vault's. */
  async replaceRecoveryKey(password: string): Promise<void> {
    const { unlocked } = this;
    if ((await unlocked.vault.confirm(password)) !== 'password') {
      throw new Refusal(
        'Replacing the recovery key takes the password; if it is forgotten, change it first.',
      );
    }
    await unlocked.vault.store.replaceRecoveryKey(this.requireOfferedKey().recipient, password);
    this.#offeredKey = undefined;
    unlocked.changed();
  }

  requireOfferedKey(): RecoveryKey {
    if (this.#offeredKey) return this.#offeredKey;
    throw new Refusal('The recovery key on display has expired; go back and start again.');
  }

  finishWelcome(): void {
    this.#offerBackupFolder = false;
    this.#restored = undefined;
    this.onChange();
  }

  /** The window is cleared at once. The promise waits for saves and backups under way. */
  async lock(): Promise<void> {
    this.#locks++;
    this.#broken = undefined;
    if (this.restore.isOpen) this.sendEvent('backupClosed', null);
    this.restore.close();
    const unlocked = this.#unlocked;
    if (unlocked) {
      this.#unlocked = this.#offeredKey = this.#restored = undefined;
      this.restore.reset();
      this.#closing = Promise.all([this.#closing, unlocked.close()]);
      this.#enter('locked');
    }
    await this.#closing;
    await this.lookForVault();
  }

  async #open(openVault: () => Promise<Opened>, offerBackupFolder: boolean): Promise<void> {
    const locksBefore = this.#locks;
    const [{ vault, restored }, usage] = await Promise.all([openVault(), Usage.load(this.place.home)]);
    this.#offeredKey = this.#broken = undefined;
    this.restore.reset();
    this.notices.collectFrom(vault.store);
    // The computer may have gone to sleep during the key derivation.
    if (this.#locks !== locksBefore || this.#unlocked) {
      await vault.close();
      await this.lookForVault();
      return;
    }
    this.#unlocked = new UnlockedSession(vault, usage, this.notices, this.sendEvent, () => void this.lock());
    this.#restored = restored;
    this.#offerBackupFolder =
      offerBackupFolder && !(await vault.backups.ledger()).destinations.some(({ kind }) => kind === 'folder');
    if (this.#locks === locksBefore)
      this.#enter(vault.openedWith === 'password' ? 'unlocked' : 'needs-password');
  }

  #enter(stage: Stage): void {
    this.#stage = stage;
    this.onChange();
  }
}
