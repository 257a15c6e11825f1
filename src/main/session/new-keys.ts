import { Refusal } from '../../base/refusal';
import type { Claims } from '../../sync/claims';
import type { KeyPlan } from '../../sync/new-keys';
import type { OfferedKey } from './offered-key';

/** The user's answer to a password or recovery key that was changed on another computer. */
export class NewKeys {
  /** Waits while the user chooses a new password, or its recovery key is on display. */
  #plan: KeyPlan | undefined;

  constructor(private readonly claims: Claims) {}

  /** Takes on the keys that the password opens. If they leave something to choose or to see, returns the plan instead. */
  async givePassword(password: string): Promise<KeyPlan | undefined> {
    const plan = await this.claims.plan(password);
    if (!plan) throw new Refusal({ kind: 'session.noOtherPassword' });
    if (plan.password !== 'typed' || plan.newRecoveryKey) return (this.#plan = plan);
    await this.claims.accept(plan);
    this.forget();
    return undefined;
  }

  async accept(offeredKey: OfferedKey, newPassword?: string): Promise<void> {
    if (!this.#plan) throw new Refusal({ kind: 'session.keyExpired' });
    offeredKey.requireKnown(this.#plan, newPassword);
    await this.claims.accept(this.#plan, newPassword);
    this.forget();
  }

  forget(): void {
    this.#plan = undefined;
    this.claims.forgetCredentials();
  }
}
