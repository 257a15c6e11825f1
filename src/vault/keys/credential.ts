import { isRefusal } from '../../base/refusal';
import { derivePasswordKey, type PasswordKey } from './password-key';
import { recoveryKeyOrNothing, type RecoveryKey } from './recovery-key';

/** A password or recovery key. Where its bytes can be read in several ways: those readings, likeliest first. */
export type Credential = string | readonly string[];

export const readingsOf = (credential: Credential): readonly string[] =>
  typeof credential === 'string' ? [credential] : credential;

/** The keys that a credential gives. Each is worked out once, however many files it is tried on. */
export class TypedKeys {
  readonly readings: readonly string[];
  readonly #recoveryKeys = new Map<string, RecoveryKey | undefined>();
  readonly #passwordKeys = new Map<string, PasswordKey | undefined>();

  constructor(credential: Credential) {
    this.readings = readingsOf(credential);
  }

  async recoveryKey(reading: string): Promise<RecoveryKey | undefined> {
    if (!this.#recoveryKeys.has(reading))
      this.#recoveryKeys.set(reading, await recoveryKeyOrNothing(reading));
    return this.#recoveryKeys.get(reading);
  }

  /** Undefined for a recovery key on a device that cannot derive keys: there it is the only way in. */
  async passwordKey(reading: string, args: string[]): Promise<PasswordKey | undefined> {
    const name = JSON.stringify([reading, args]);
    if (!this.#passwordKeys.has(name)) {
      const derived = await derivePasswordKey(reading, args).catch(async (error: unknown) => {
        if (!isRefusal(error, 'runtime') || !(await this.recoveryKey(reading))) throw error;
        return undefined;
      });
      this.#passwordKeys.set(name, derived);
    }
    const key = this.#passwordKeys.get(name)?.key;
    // A copy, since locking wipes the key that it was given.
    return key && { args, key: Uint8Array.from(key) };
  }

  /** The reading that is the password of every one of these keys, if there is one. */
  async passwordOf(keys: readonly PasswordKey[]): Promise<string | undefined> {
    for (const reading of this.readings) {
      let fits = true;
      for (const { args, key } of keys)
        fits &&= (await this.passwordKey(reading, args))?.key.join() === key.join();
      if (fits) return reading;
    }
    return undefined;
  }
}
