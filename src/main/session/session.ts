import { asRefusal, Refusal } from '../../base/refusal';
import { t } from '../../messages/english';
import type { Place } from '../../store/home';
import { KeyringUnlock } from '../../unlock/keyring/keyring-unlock';
import { BrokenVault, giveUpOnVault, vaultPresence } from '../../unlock/presence';
import { restoreAsVault } from '../../restore/restore-as-vault';
import { checkFirstSync, startSync } from '../../restore/join';
import { UnlockedVault } from '../../unlock/unlocked-vault';
import type { UnlockOutcome } from '../../bridge/calls/keys';
import type { SendEvent } from '../../bridge/contract';
import type { Restored, Stage } from '../../bridge/views';
import { newRecoveryKey, type RecoveryKey } from '../../vault/keys/recovery-key';
import type { CredentialKind } from '../../vault/file/vault-file';
import { Usage } from '../../store/usage';
import { Notices } from './notices';
import { RestoreFlow } from './restore-flow';
import { newVaultPreview, outcomeOf } from './restore-views';
import { changePassword, replaceRecoveryKey } from '../../store/vault-changes';
import { UnlockedSession } from './unlocked-session';

interface Opened {
  vault: UnlockedVault;
  restored?: Restored;
  byKeyring?: boolean;
}

/** Which stage the app is at, and the ways from one to the next. */
export class Session {
  readonly restore: RestoreFlow;
  readonly notices: Notices;
  readonly #keyring: KeyringUnlock;
  #keyringLoaded: Promise<void> | undefined;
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
    this.#keyring = new KeyringUnlock(
      place,
      async () => (await import('../keyring/keyring-of-system')).systemKeyring,
      (notice) => (notice ? this.notices.add([notice]) : onChange()),
    );
  }

  get stage(): Stage {
    return this.#stage;
  }

  get offerBackupFolder(): boolean {
    return this.#offerBackupFolder;
  }

  get unlocksWithoutTyping(): boolean {
    return this.#keyring.isOn;
  }

  get restored(): Restored | null {
    return this.#restored ?? null;
  }

  /** Throws a Refusal at any other stage. */
  get unlocked(): UnlockedSession {
    if (this.#stage === 'unlocked' && this.#unlocked) return this.#unlocked;
    throw new Refusal({ kind: 'store.locked' }, 'locked');
  }

  /** Looks at the disk, where the command line may have made a vault. An unreadable folder is no first run. */
  async lookForVault(): Promise<void> {
    const [presence] = await Promise.all([
      vaultPresence(this.place.home).catch(() => 'present' as const),
      (this.#keyringLoaded ??= this.#keyring.load()),
    ]);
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

  unlock(credential: string): Promise<void> {
    return this.#unlock(async () => ({ vault: await UnlockedVault.unlock(this.place, credential) }));
  }

  /** Only ever at the user's request. `forgotten` is for someone who has neither password nor recovery key. */
  async unlockWithoutTyping({ forgotten = false } = {}): Promise<UnlockOutcome> {
    let message: string | null = null;
    if (this.#stage === 'locked' && this.#keyring.isOn) {
      try {
        await this.#unlock(async () => ({
          vault: await this.#keyring.unlock({ forgotten }),
          byKeyring: true,
        }));
      } catch (error) {
        message = t(asRefusal(error).reason);
      }
    }
    // The password may have been typed meanwhile.
    if (this.#stage === 'unlocked') return { unlocked: true, message: null };
    return { unlocked: false, message: message ?? (this.#broken ? t(this.#broken.reason) : null) };
  }

  /** Turning it off takes a credential too, or it could shut out someone who has forgotten theirs. */
  async setUnlockWithoutTyping(on: boolean, credential: string): Promise<void> {
    const { unlocked } = this;
    const kind = await unlocked.vault.confirm(credential);
    if (!on) {
      await this.#keyring.turnOff();
      this.#endForgottenWarning(unlocked);
    } else if (kind === 'password') await this.#keyring.turnOn(unlocked.vault.store);
    else throw new Refusal({ kind: 'session.keyringNeedsPassword' });
  }

  /** Allows secrets to be shown and keys to be changed. */
  async confirm(credential: string): Promise<CredentialKind> {
    const { unlocked } = this;
    const kind = await unlocked.vault.confirm(credential);
    if (this.unlocked === unlocked) {
      unlocked.allowReveal();
      this.#credentialTyped(unlocked, kind);
    }
    return kind;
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
      throw new Refusal({ kind: 'session.saveNewKeyFirst' });
    if (plan.password !== 'typed' && newPassword === undefined)
      throw new Refusal({ kind: 'session.needsNewPassword' });
    const preview = newVaultPreview(this.restore.requireBackups(), plan);
    const { folder } = this.restore;
    if (syncAs !== undefined && folder === null) throw new Refusal({ kind: 'session.syncNeedsFolder' });
    const sync = syncAs === undefined || folder === null ? undefined : { folder, name: syncAs };
    if (sync) await checkFirstSync(this.place.home, sync.folder, sync.name);
    await this.#open(async () => {
      // From the lock screen, the user has chosen to replace a vault that nothing unlocks.
      const replacing = this.#stage === 'locked' ? await giveUpOnVault(this.place.home) : this.#broken;
      const { vault, setAside = null } = await restoreAsVault(this.place, plan, { replacing, newPassword });
      const outcome = outcomeOf(preview, vault.store.document);
      if (!sync) return { vault, restored: { ...outcome, setAside, folder } };
      // The vault stands by now, so it opens whatever becomes of the folder.
      await startSync(vault, sync.folder, sync.name).catch((error: unknown) =>
        this.notices.add([asRefusal(error).reason]),
      );
      return { vault };
    }, true);
  }

  async setPassword(password: string): Promise<void> {
    const recovering = this.#stage === 'needs-password' ? this.#unlocked : undefined;
    const unlocked = recovering ?? this.unlocked;
    if (!recovering) unlocked.requireReveal();
    await changePassword(unlocked.vault.store, password);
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
      throw new Refusal({ kind: 'session.newKeyNeedsPassword' });
    }
    await replaceRecoveryKey(unlocked.vault.store, this.requireOfferedKey().recipient, password);
    this.#offeredKey = undefined;
    unlocked.changed();
  }

  get offeredKey(): RecoveryKey | undefined {
    return this.#offeredKey;
  }

  requireOfferedKey(): RecoveryKey {
    if (this.#offeredKey) return this.#offeredKey;
    throw new Refusal({ kind: 'session.keyExpired' });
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

  async #unlock(openVault: () => Promise<Opened>): Promise<void> {
    try {
      await this.#open(openVault, false);
    } catch (error) {
      if (!(error instanceof BrokenVault) || this.#unlocked) throw error;
      this.#broken = error;
      this.#enter('broken');
      if (!error.bytes) await this.lock();
    }
  }

  async #open(openVault: () => Promise<Opened>, offerBackupFolder: boolean): Promise<void> {
    const locksBefore = this.#locks;
    const [{ vault, restored, byKeyring }, usage] = await Promise.all([
      openVault(),
      Usage.load(this.place.home),
    ]);
    // The keyring can answer long after the password has let the user in.
    if (!this.#unlocked) {
      this.#offeredKey = this.#broken = undefined;
      this.restore.reset();
    }
    this.notices.add(vault.store.takeNotices());
    // The computer may have gone to sleep during the key derivation.
    if (this.#locks !== locksBefore || this.#unlocked) {
      await vault.close();
      await this.lookForVault();
      return;
    }
    const unlocked: UnlockedSession = new UnlockedSession(
      vault,
      usage,
      this.notices,
      this.sendEvent,
      () => void this.lock(),
      () => this.#credentialTyped(unlocked, 'password'),
    );
    this.#unlocked = unlocked;
    if (!byKeyring) this.#credentialTyped(unlocked, vault.openedWith);
    else if (vault.passwordForgotten) this.notices.add([{ kind: 'unlock.onlyTheKeyring' }]);
    this.#restored = restored;
    this.#offerBackupFolder =
      offerBackupFolder && !(await vault.backups.ledger()).destinations.some(({ kind }) => kind === 'folder');
    if (this.#locks === locksBefore)
      this.#enter(vault.openedWith === 'password' ? 'unlocked' : 'needs-password');
  }

  /** Nothing waits for the keyring here. */
  #credentialTyped(unlocked: UnlockedSession, kind: CredentialKind): void {
    if (kind === 'password') void this.#keyring.passwordTyped(unlocked.vault.store);
    else void this.#keyring.recoveryKeyTyped();
    this.#endForgottenWarning(unlocked);
  }

  #endForgottenWarning(unlocked: UnlockedSession): void {
    this.notices.dismiss([{ kind: 'unlock.onlyTheKeyring' }]);
    if (!unlocked.vault.passwordForgotten) return;
    unlocked.vault.passwordForgotten = false;
    unlocked.changed();
  }

  #enter(stage: Stage): void {
    this.#stage = stage;
    this.onChange();
  }
}
