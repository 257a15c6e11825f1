import { Refusal } from '../../base/refusal';
import type { KeyPlan } from '../../sync/new-keys';
import type { Sync } from '../../sync/sync';
import type { RecoveryKey } from '../../vault/keys/recovery-key';

/** The user's answer to a password or recovery key that was changed on another computer. */
export class NewKeys {
  /** Waits while its recovery key is on display. */
  #plan: KeyPlan | undefined;

  constructor(private readonly sync: Sync) {}

  /** Takes on the keys that the password opens, unless that makes a new recovery key: then returns it for `accept`. */
  async givePassword(password: string): Promise<RecoveryKey | undefined> {
    const plan = await this.sync.planKeys(password);
    if (!plan) throw new Refusal('No other computer has a password that this one lacks; close this.');
    if (plan.newRecoveryKey) this.#plan = plan;
    else await this.#take(plan);
    return plan.newRecoveryKey;
  }

  async accept(shown: RecoveryKey): Promise<void> {
    if (this.#plan?.newRecoveryKey !== shown)
      throw new Refusal('The recovery key on display has expired; close this and start again.');
    await this.#take(this.#plan);
  }

  /** One at a time, since dismissing one computer also dismisses those that claim the same keys. */
  async dismiss(): Promise<void> {
    const claimants = (): string[] =>
      this.sync.report?.computers.filter(({ state }) => state === 'other-keys').map(({ id }) => id) ?? [];
    for (const id of claimants()) if (claimants().includes(id)) await this.sync.dismiss(id);
  }

  forget(): void {
    this.#plan = undefined;
    this.sync.forgetCredentials();
  }

  async #take(plan: KeyPlan): Promise<void> {
    await this.sync.acceptKeys(plan);
    await this.sync.run();
    this.forget();
  }
}
