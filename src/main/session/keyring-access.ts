import { Refusal } from '../../base/refusal';
import type { Device } from '../../store/home';
import { KeyringUnlock } from '../../unlock/keyring/keyring-unlock';
import type { CredentialKind } from '../../vault/file/vault-file';
import type { Notices } from './notices';
import type { UnlockedSession } from './unlocked-session';

/** Unlocking without typing, by this system's keyring, and the warning for someone who has no other way in. */
export class KeyringAccess extends KeyringUnlock {
  constructor(
    device: Device,
    private readonly notices: Notices,
    onChange: () => void,
  ) {
    super(
      device,
      async () => (await import('../keyring/keyring-of-system')).systemKeyring,
      (notice) => (notice ? notices.add([notice]) : onChange()),
    );
  }

  /** Turning it off takes a credential too, or it could shut out someone who has forgotten theirs. */
  async turn(unlocked: UnlockedSession, on: boolean, credential: string): Promise<void> {
    const kind = await unlocked.vault.confirm(credential);
    if (!on) {
      await this.turnOff();
      this.#endForgottenWarning(unlocked);
    } else if (kind === 'password') await this.turnOn(unlocked.vault.store);
    else throw new Refusal({ kind: 'session.keyringNeedsPassword' });
  }

  /** Nothing waits for the keyring here. */
  credentialTyped(unlocked: UnlockedSession, kind: CredentialKind): void {
    if (kind === 'password') void this.passwordTyped(unlocked.vault.store);
    else void this.recoveryKeyTyped();
    this.#endForgottenWarning(unlocked);
  }

  #endForgottenWarning(unlocked: UnlockedSession): void {
    this.notices.dismiss([{ kind: 'unlock.onlyTheKeyring' }]);
    if (!unlocked.vault.passwordForgotten) return;
    unlocked.vault.passwordForgotten = false;
    unlocked.changed();
  }
}
