import type { SendEvent } from '../../bridge/contract';
import type { SyncArrival } from '../../bridge/views';
import type { UnlockedVault } from '../../unlock/unlocked-vault';
import type { VaultDocument } from '../../vault/document';
import type { Notices } from './notices';

/** Tells the window, once, of each change to the vault and of all that the vault has to say. */
export class VaultNews {
  readonly #arrivals: SyncArrival[] = [];
  #shown: VaultDocument;

  constructor(
    private readonly vault: UnlockedVault,
    private readonly notices: Notices,
    private readonly sendEvent: SendEvent,
  ) {
    this.#shown = vault.store.document;
  }

  show(): void {
    this.collect();
    if (this.#shown === this.vault.store.document) return;
    this.#shown = this.vault.store.document;
    this.sendEvent('accountsChanged', null);
  }

  /** Works on a closed vault too. */
  collect(): void {
    const arrived = this.vault.sync.takeArrivals();
    this.notices.add([...this.vault.store.takeNotices(), ...arrived.flatMap(({ warnings }) => warnings)]);
    const told = arrived.filter(({ accounts }) => accounts.length > 0);
    this.#arrivals.push(...told.map(({ from, accounts }) => ({ from, accounts })));
    if (told.length > 0) this.sendEvent('arrived', null);
  }

  /** They wait here, because the first can come before the window listens. */
  takeArrivals(): SyncArrival[] {
    return this.#arrivals.splice(0);
  }
}
