import type { SyncArrival } from '../../bridge/views';
import type { SyncReport } from '../../sync/report';
import { watchSyncFolder } from '../../sync/watch';
import type { UnlockedVault } from '../../unlock/unlocked-vault';

/** What a look at the folder can call for. One that finds nothing new calls for none of it. */
interface Reactions {
  /** The vault has changed, or the folder may be written to again, or no longer. */
  backUp: () => void;
  /** Only what is known of the folder and the other computers has changed. */
  report: () => void;
  arrived: () => void;
  warn: (texts: string[]) => void;
  failed: (error: unknown) => void;
}

/** Keeps an unlocked vault in step with its sync folder, starting at once. */
export class LiveSync {
  /** Settles when the first look is over, and the credential that unlocked the vault is forgotten. */
  readonly started: Promise<void>;
  readonly #arrivals: SyncArrival[] = [];
  #watched: { folder: string; stop: () => void } | undefined;
  #reported: SyncReport | null = null;
  #looking = false;
  #lookAgain = false;
  #closed = false;

  constructor(
    private readonly vault: Pick<UnlockedVault, 'store' | 'sync'>,
    private readonly react: Reactions,
  ) {
    this.#follow(vault.sync.report?.folder);
    // What unlocked the vault may open a file under new keys, and is not kept beyond that one try.
    this.started = this.#keepLooking().then(() => vault.sync.forgetCredentials());
  }

  /** However often it is called while the folder hangs, only one more look follows. */
  look(): void {
    if (this.#looking) this.#lookAgain = true;
    else void this.#keepLooking();
  }

  /** Takes the report that the window was sent, and watches the folder that it names. */
  noteReported(report: SyncReport | null): void {
    this.#reported = report;
    this.#follow(report?.folder);
  }

  /** Follows every round of sync, whoever ran it. */
  collectArrivals(): void {
    const fresh = this.vault.sync.takeArrivals();
    for (const { warnings } of fresh) this.react.warn(warnings);
    const told = fresh.filter(({ accounts }) => accounts.length > 0);
    if (told.length === 0 || this.#closed) return;
    this.#arrivals.push(...told.map(({ from, accounts }) => ({ from, accounts })));
    this.react.arrived();
  }

  /** They wait here, because the first can come before the window listens. */
  takeArrivals(): SyncArrival[] {
    return this.#arrivals.splice(0);
  }

  close(): void {
    this.#follow(undefined);
    this.#closed = true;
  }

  async #keepLooking(): Promise<void> {
    this.#looking = this.#lookAgain = true;
    while (this.#lookAgain && !this.#closed) {
      this.#lookAgain = false;
      await this.#lookOnce().catch(this.react.failed);
    }
    this.#looking = false;
  }

  async #lookOnce(): Promise<void> {
    const { store, sync } = this.vault;
    const { file } = store;
    await sync.run();
    if (this.#closed) return;
    this.collectArrivals();
    const report = sync.report ?? null;
    const pauseChanged = Boolean(report?.paused) !== Boolean(this.#reported?.paused);
    if (store.file !== file || pauseChanged) this.react.backUp();
    else if (JSON.stringify(report) !== JSON.stringify(this.#reported)) this.react.report();
  }

  #follow(folder: string | undefined): void {
    if (this.#closed || folder === this.#watched?.folder) return;
    this.#watched?.stop();
    this.#watched =
      folder === undefined ? undefined : { folder, stop: watchSyncFolder(folder, () => this.look()) };
  }
}
