import { Refusal } from '../../base/refusal';
import type { KeyChoice } from '../../vault/keys/choose-keys';
import type { RecoveryKey } from '../../vault/keys/recovery-key';

/** The recovery key that is on display but not yet the vault's: a vault never gets a key that nobody has seen. */
export class OfferedKey {
  #key: RecoveryKey | undefined;

  /** Returns what to show. */
  offer(key: RecoveryKey | undefined): string | null {
    this.#key = key;
    return key?.identity ?? null;
  }

  withdraw(): void {
    this.#key = undefined;
  }

  require(): RecoveryKey {
    if (this.#key) return this.#key;
    throw new Refusal({ kind: 'session.keyExpired' });
  }

  /** Comes before a restore, a join or the end of a dispute writes under the keys that it has chosen. */
  requireKnown(choice: Pick<KeyChoice, 'password' | 'newRecoveryKey'>, newPassword?: string): void {
    if (choice.newRecoveryKey && choice.newRecoveryKey !== this.#key)
      throw new Refusal({ kind: 'session.saveNewKeyFirst' });
    if (choice.password !== 'typed' && newPassword === undefined)
      throw new Refusal({ kind: 'session.needsNewPassword' });
  }
}
