// Unlocking without typing. A key is stored or given up only right after the password was typed, so whatever happens
// to the keyring in between, someone who has forgotten the password keeps their way in.
import { asRefusal, isRefusal, Refusal } from '../../base/refusal';
import { SerialQueue } from '../../base/serial-queue';
import { sentences, type Message, type PlainKind } from '../../messages/message';
import { computerId } from '../../store/computer';
import { readSnapshotIndex } from '../../store/snapshots/snapshots';
import type { Device } from '../../store/home';
import { removeStaleKey, removeStoredKey, writeStoredKey } from '../../store/stored-key';
import { readStoredKey, type StoredKey } from '../../store/stored-key-file';
import type { VaultStore } from '../../store/vault-store';
import type { KeySet } from '../../vault/keys/key-sets';
import { saltOf, type PasswordKey } from '../../vault/keys/password-key';
import { newWrappingKey, unwrapKey, wrapKey } from '../../vault/keys/wrapped-key';
import { isTrouble, KeyringTrouble, type Keyring } from './keyring';
import { readOption, removeOption, writeOption, type KeyringOption } from './keyring-option';
import { afterForgetting, afterPassword, afterUnlock, firstReminder, isDue } from './password-reminder';
import { UnlockedVault } from '../unlocked-vault';

/** A copy, since locking wipes the store's key while the keyring may still be answering. */
function keysOf({ file: { document, passwordKey } }: VaultStore): KeySet {
  return { document, passwordKey: { args: passwordKey.args, key: Uint8Array.from(passwordKey.key) } };
}

export class KeyringUnlock {
  readonly #queue = new SerialQueue();
  #option: KeyringOption | undefined;

  /** `onChange` follows `isOn`, and brings a notice when the user did not ask for the change. */
  constructor(
    private readonly device: Device,
    private readonly keyring: () => Promise<Keyring>,
    private readonly onChange: (notice?: Message) => void,
  ) {}

  get isOn(): boolean {
    return this.#option !== undefined;
  }

  /** Comes first, and does not touch the keyring. */
  async load(): Promise<void> {
    this.#option = await readOption(this.device.home);
  }

  /** The caller has checked the password. */
  async turnOn(store: VaultStore): Promise<void> {
    store.requireCurrentKeys();
    await this.#withKeys(store, async (keys) => {
      await this.#store(keys).catch((error: unknown) => {
        throw error instanceof KeyringTrouble ? error.withRemedy() : error;
      });
      await this.#record({
        vaultId: keys.document.id,
        computerId: await computerId(this.device.home),
        passwordSetAt: keys.document.password.setAt,
        reminder: firstReminder(this.device.clock()),
      });
      this.onChange();
    });
  }

  /** Works with the keyring away, since what stays in it then opens nothing. */
  turnOff(): Promise<void> {
    return this.#queue.run(() => this.#turnOff());
  }

  /**
   * Throws BrokenVault, or a Refusal that says why the password is needed. With `forgotten`, the user has neither
   * password nor recovery key, and nothing that is only a precaution keeps them out.
   */
  async unlock({ forgotten = false } = {}): Promise<UnlockedVault> {
    await this.#queue.drained();
    const stored = await this.#currentKey();
    if (!stored || !this.#option) throw new Refusal({ kind: 'keyring.noKeyStored' });
    if (!forgotten && isDue(this.#option.reminder, this.device.clock()))
      throw new Refusal({ kind: 'keyring.passwordDue' });

    const key = await this.#read(stored, { evenUnencrypted: forgotten }).catch((error: unknown) => {
      throw forgotten && error instanceof KeyringTrouble ? error.withRemedy() : error;
    });
    try {
      await (await this.keyring()).confirmUser(stored.receipt);
      const vault = await UnlockedVault.unlockWithKey(this.device, key);
      vault.passwordForgotten = await this.#queue.run(() => this.#countUnlock(forgotten));
      return vault;
    } catch (error) {
      throw isRefusal(error, 'wrong-password') ? new Refusal({ kind: 'keyring.otherKeys' }) : error;
    } finally {
      key.key.fill(0);
    }
  }

  /** Follows each time that the password was typed or set: restarts the reminder, and renews the key if need be. */
  async passwordTyped(store: VaultStore): Promise<void> {
    // A former password proves nothing about the present one.
    if (!this.isOn || store.hasFormerKeys) return;
    await this.#withKeys(store, (keys) => this.#keepCurrent(keys)).catch((error: unknown) => {
      const cause = error instanceof KeyringTrouble ? error.withRemedy() : asRefusal(error);
      this.onChange(sentences([{ kind: 'keyring.notStored' }, cause.reason]));
    });
  }

  /** The backups can be opened after all, but the password is as forgotten as before. */
  recoveryKeyTyped(): Promise<void> {
    return this.#queue.run(async () => {
      const option = this.#option;
      if (option?.reminder.forgotten)
        await this.#tryToRecord({ ...option, reminder: { ...option.reminder, forgotten: false } });
    });
  }

  #withKeys(store: VaultStore, work: (keys: KeySet) => Promise<void>): Promise<void> {
    const keys = keysOf(store);
    return this.#queue.run(() => work(keys)).finally(() => keys.passwordKey.key.fill(0));
  }

  async #keepCurrent(keys: KeySet): Promise<void> {
    const option = this.#option;
    if (!option) return;
    const { id, formerIds = [], password } = keys.document;
    if (![id, ...formerIds].includes(option.vaultId)) return this.#turnOff('keyring.wasForOtherVault');
    await removeStaleKey(this.device.home, keys.passwordKey);
    const now = this.device.clock();
    const samePassword = password.setAt === option.passwordSetAt;
    const reminder = samePassword ? afterPassword(option.reminder, now) : firstReminder(now);
    await this.#tryToRecord({ ...option, vaultId: id, passwordSetAt: password.setAt, reminder });
    try {
      if (!(await this.#needsRenewing(keys.passwordKey))) return;
      if (option.computerId === (await computerId(this.device.home))) await this.#store(keys);
      else await this.#turnOff('keyring.wasForOtherFolder');
    } catch (error) {
      if (!isTrouble(error, 'unencrypted')) throw error;
      await this.#turnOff('keyring.unencrypted');
    }
  }

  /** A keyring that is only out of reach may well have the key still. */
  async #needsRenewing(current: PasswordKey): Promise<boolean> {
    const stored = await readStoredKey(this.device.home);
    if (!stored || saltOf(stored) !== saltOf(current)) return true;
    try {
      (await this.#read(stored)).key.fill(0);
      return false;
    } catch (error) {
      if (isTrouble(error, 'unencrypted')) throw error;
      return isTrouble(error, 'emptied', 'mismatched', 'undecryptable');
    }
  }

  /** Always under a new wrapping key, so that a copy of the last stored key opens nothing. */
  async #store({ document, passwordKey }: KeySet): Promise<void> {
    const { home } = this.device;
    const [keyring, computer, wrappingKey] = [await this.keyring(), await computerId(home), newWrappingKey()];
    const receipt = await keyring.store(computer, wrappingKey);
    // Nothing is wrapped under it yet, so no harm is done if it has reached the disk.
    if (await keyring.isUnencrypted(wrappingKey)) {
      await keyring.remove(computer).catch(() => undefined);
      throw new KeyringTrouble('unencrypted');
    }
    await writeStoredKey(home, {
      vaultId: document.id,
      computerId: computer,
      receipt,
      args: passwordKey.args,
      wrapped: wrapKey(passwordKey, wrappingKey),
    });
  }

  async #read(stored: StoredKey, { evenUnencrypted = false } = {}): Promise<PasswordKey> {
    const keyring = await this.keyring();
    const wrappingKey = await keyring.read(stored.receipt);
    const key = unwrapKey(stored, wrappingKey);
    if (!key) throw new KeyringTrouble('mismatched');
    if (evenUnencrypted || !(await keyring.isUnencrypted(wrappingKey))) return key;
    key.key.fill(0);
    throw new KeyringTrouble('unencrypted');
  }

  /** A system restore can bring back a key that this computer has retired. */
  async #currentKey(): Promise<StoredKey | undefined> {
    const { home } = this.device;
    const [stored, index] = await Promise.all([readStoredKey(home), readSnapshotIndex(home)]);
    if (!stored || !index?.retiredSalts.includes(saltOf(stored))) return stored;
    await removeStoredKey(home);
    return undefined;
  }

  /** Returns whether the password is known to be forgotten. */
  async #countUnlock(forgotten: boolean): Promise<boolean> {
    if (!this.#option) return false;
    const reminder = forgotten ? afterForgetting(this.device.clock()) : afterUnlock(this.#option.reminder);
    await this.#tryToRecord({ ...this.#option, reminder });
    return reminder.forgotten;
  }

  async #turnOff(cause?: PlainKind): Promise<void> {
    const { home } = this.device;
    await removeStoredKey(home);
    await removeOption(home);
    this.#option = undefined;
    this.onChange(cause && sentences([{ kind: 'keyring.turnedOff' }, { kind: cause }]));
    await (await this.keyring()).remove(await computerId(home)).catch(() => undefined);
  }

  #record(option: KeyringOption): Promise<void> {
    this.#option = option;
    return writeOption(this.device.home, option);
  }

  /** A full disk must not keep anyone out; the record then lasts until Sparekey quits. */
  #tryToRecord(option: KeyringOption): Promise<void> {
    return this.#record(option).catch(() => undefined);
  }
}
