import { Refusal } from '../../base/refusal';
import type { Claims } from '../../sync/claims';
import type { KeyPlan } from '../../sync/new-keys';
import type { RecoveryKey } from '../../vault/keys/recovery-key';

/** The user's answer to a password or recovery key that was changed on another computer. */
export class NewKeys {
  /** Waits while the user chooses a new password, or its recovery key is on display. */
  #plan: KeyPlan | undefined;

  constructor(private readonly claims: Claims) {}

  /** Takes on the keys that the password opens, unless they are in dispute: then returns what `accept` needs. */
  async givePassword(password: string): Promise<{ needsNewPassword: boolean; newRecoveryKey?: RecoveryKey }> {
    const plan = await this.claims.plan(password);
    if (!plan) throw new Refusal({ kind: 'session.noOtherPassword' });
    this.#plan = plan;
    const needs = { needsNewPassword: plan.password === 'disputed', newRecoveryKey: plan.newRecoveryKey };
    if (!needs.needsNewPassword && !needs.newRecoveryKey) await this.accept(undefined);
    return needs;
  }

  async accept(shown: RecoveryKey | undefined, newPassword?: string): Promise<void> {
    const plan = this.#plan;
    if (!plan || plan.newRecoveryKey !== shown) throw new Refusal({ kind: 'session.keyExpired' });
    if (plan.password === 'disputed' && newPassword === undefined)
      throw new Refusal({ kind: 'session.needsNewPassword' });
    await this.claims.accept(plan, newPassword);
    this.forget();
  }

  forget(): void {
    this.#plan = undefined;
    this.claims.forgetCredentials();
  }
}
