import { isRefusal, Refusal } from '../../base/refusal';
import type { SendEvent } from '../../bridge/contract';
import type { SafetyReport, SyncArrival, Waiting } from '../../bridge/views';
import { Move } from '../../export/new-phone/move';
import type { Usage } from '../../store/usage';
import type { UnlockedVault } from '../../unlock/unlocked-vault';
import type { Edit } from '../../vault/accounts/edits';
import type { Contents, VaultDocument } from '../../vault/document';
import { saltOf } from '../../vault/keys/password-key';
import { ImportRun } from './import-run';
import { NewKeys } from './new-keys';
import type { Notices } from './notices';
import { safetyView } from './safety-view';
import { Upkeep } from './upkeep';

const REVEAL_FOR = 15 * 60_000;

/** A snapshot on view in History, and the vault as it was compared with it. */
interface OpenSnapshot {
  name: string;
  contents: Contents;
  comparedWith: Contents;
}

/** All that the app holds while unlocked. Locking drops this one object. */
export class UnlockedSession {
  readonly move: Move;
  readonly upkeep: Upkeep;
  readonly newKeys: NewKeys;
  readonly #arrivals: SyncArrival[] = [];
  #snapshot: OpenSnapshot | undefined;
  #import: ImportRun | undefined;
  #revealUntil = 0;
  #shown: VaultDocument;
  #salt: string;
  readonly #closing = new AbortController();

  constructor(
    readonly vault: UnlockedVault,
    readonly usage: Usage,
    private readonly notices: Notices,
    private readonly notify: SendEvent,
    lock: () => void,
    private readonly onNewKeys: () => void,
  ) {
    this.move = new Move(vault.store, vault.place.home);
    this.#shown = vault.store.document;
    this.#salt = saltOf(vault.store.file.passwordKey);
    this.newKeys = new NewKeys(vault.sync.claims);
    this.upkeep = new Upkeep(vault, {
      showVault: () => this.#showVault(),
      report: () => this.showSafety(),
      // Any other trouble leaves the codes in memory usable, and the next change reports it.
      failed: (error) => isRefusal(error, 'locked') && !this.#closed && lock(),
    });
  }

  get document(): VaultDocument {
    return this.vault.store.document;
  }

  /** Null until the first round has reported. */
  get safety(): SafetyReport | null {
    const { latest } = this.upkeep;
    return latest ? safetyView(latest) : null;
  }

  get waiting(): Waiting {
    return {
      syncPaused: this.upkeep.latest?.sync?.paused ?? false,
      accountsToAdd: this.#import?.unsaved ?? 0,
    };
  }

  /** Aborts when the app locks. */
  get locking(): AbortSignal {
    return this.#closing.signal;
  }

  async update(edit: Edit): Promise<void> {
    // An edit that is refused may still have mended the vault first.
    await this.vault.store.update(edit).finally(() => this.#showVault());
    this.changed();
  }

  /** Follows every save. The window waits neither for sync nor for the backups. */
  changed(): void {
    this.#showVault();
    void this.upkeep.catchUp();
  }

  /** For a change whose answer is the report: it waits for the round that follows. */
  async thenCatchUp<T>(change: (vault: UnlockedVault) => Promise<T>): Promise<T> {
    try {
      return await change(this.vault);
    } finally {
      await this.upkeep.catchUp();
    }
  }

  showSafety(): void {
    const { safety } = this;
    if (safety) this.#sendEvent('safety', safety);
  }

  /** They wait here, because the first can come before the window listens. */
  takeArrivals(): SyncArrival[] {
    return this.#arrivals.splice(0);
  }

  get import(): ImportRun {
    if (this.#closed) throw new Refusal({ kind: 'store.locked' }, 'locked');
    return (this.#import ??= new ImportRun(this.vault.store, this.#sendEvent));
  }

  endImport(): void {
    this.#import?.end();
    this.#import = undefined;
  }

  keepSnapshot(name: string, contents: Contents): void {
    this.#snapshot = { name, contents, comparedWith: this.document };
  }

  requireSnapshot(name: string): OpenSnapshot {
    if (this.#snapshot?.name === name) return this.#snapshot;
    throw new Refusal({ kind: 'session.snapshotClosed' });
  }

  allowReveal(): void {
    this.#revealUntil = performance.now() + REVEAL_FOR;
  }

  endReveal(): void {
    this.#revealUntil = 0;
  }

  /** Call it again after every wait, as the app may have locked meanwhile. */
  requireReveal(): void {
    if (performance.now() < this.#revealUntil) return;
    throw new Refusal({ kind: 'session.passwordAgain' }, 'password-needed');
  }

  async close(): Promise<void> {
    this.#closing.abort();
    this.upkeep.close();
    this.newKeys.forget();
    const dropped = this.#import;
    this.endImport();
    this.endReveal();
    this.#snapshot = undefined;
    await this.vault.close();
    // Only now is it known whether a save under way went through.
    if (dropped?.unsaved) this.notices.add([{ kind: 'desktop.importDropped', count: dropped.unsaved }]);
    this.#collectNews();
  }

  get #closed(): boolean {
    return this.locking.aborted;
  }

  #showVault(): void {
    if (this.#closed) return;
    this.#collectNews();
    this.#noticeNewKeys();
    if (this.#shown === this.document) return;
    this.#shown = this.document;
    this.#sendEvent('accountsChanged', null);
  }

  #collectNews(): void {
    const arrived = this.vault.sync.takeArrivals();
    this.notices.add([...this.vault.store.takeNotices(), ...arrived.flatMap(({ warnings }) => warnings)]);
    const told = arrived.filter(({ accounts }) => accounts.length > 0);
    this.#arrivals.push(...told.map(({ from, accounts }) => ({ from, accounts })));
    if (told.length > 0) this.#sendEvent('arrived', null);
  }

  /** However they came, by a change here, a restore, a join or sync, it took their password. */
  #noticeNewKeys(): void {
    const salt = saltOf(this.vault.store.file.passwordKey);
    if (salt === this.#salt) return;
    this.#salt = salt;
    this.onNewKeys();
  }

  readonly #sendEvent: SendEvent = (name, payload) => {
    if (!this.#closed) this.notify(name, payload);
  };
}
