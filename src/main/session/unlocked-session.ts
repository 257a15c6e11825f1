import { watch, type FSWatcher } from 'node:fs';
import { basename } from 'node:path';
import { isRefusal, Refusal } from '../../base/refusal';
import type { FullReport, UnlockedVault } from '../../unlock/unlocked-vault';
import { ledgerPath, type Ledger } from '../../backup/folders/ledger';
import type { SendEvent } from '../../bridge/contract';
import type { SafetyReport, Waiting } from '../../bridge/views';
import { syncStatePath } from '../../sync/state';
import { Move } from '../../export/new-phone/move';
import type { Contents, VaultDocument } from '../../vault/document';
import { vaultPath } from '../../store/home';
import type { Usage } from '../../store/usage';
import type { Edit } from '../../vault/accounts/edits';
import { saltOf } from '../../vault/keys/password-key';
import { t } from '../text';
import { ImportRun } from './import-run';
import { LiveSync } from './live-sync';
import { NewKeys } from './new-keys';
import type { Notices } from './notices';
import { safetyView } from './safety-view';

const REVEAL_FOR = 15 * 60_000;
const RETRY_BACKUPS_EVERY = 15_000;
// Lets the first codes appear before the disk is put to work.
const FIRST_AUDIT_AFTER = 1_000;

/** All that the app holds while unlocked. Locking drops this one object. */
export class UnlockedSession {
  readonly move: Move;
  readonly liveSync: LiveSync;
  readonly newKeys: NewKeys;
  /** The snapshot on view in History. */
  #snapshot: { name: string; contents: Contents } | undefined;
  #import: ImportRun | undefined;
  #syncPaused = false;
  #revealUntil = 0;
  #shown: VaultDocument;
  #salt: string;
  readonly #auditTimer: NodeJS.Timeout;
  #backupTimer: NodeJS.Timeout | undefined;
  #watcher: FSWatcher | undefined;
  readonly #closing = new AbortController();

  constructor(
    readonly vault: UnlockedVault,
    readonly usage: Usage,
    private readonly notices: Notices,
    private readonly notify: SendEvent,
    private readonly lock: () => void,
    private readonly onNewKeys: () => void,
  ) {
    const { home } = vault.place;
    this.move = new Move(vault.store, home);
    this.#shown = vault.store.document;
    this.#salt = saltOf(vault.store.file.passwordKey);
    this.newKeys = new NewKeys(vault.sync);
    this.liveSync = new LiveSync(vault, {
      backUp: () => this.changed(),
      report: () => void this.refresh(),
      arrived: () => this.#sendEvent('arrived', null),
      warn: (texts) => notices.add(texts),
      failed: (error) => this.#lockIfKeysChanged(error),
    });
    this.#auditTimer = setTimeout(() => this.#showWhenDone(vault.audit()), FIRST_AUDIT_AFTER);
    try {
      this.#watcher = watch(home, (_event, name) => {
        if (name === basename(vaultPath(home)) || name === basename(ledgerPath(home))) void this.refresh();
        if (name === basename(syncStatePath(home))) this.liveSync.look();
      }).on('error', () => undefined);
    } catch {
      // Without a watcher, the window's focus still brings in what the command line has saved.
    }
  }

  get document(): VaultDocument {
    return this.vault.store.document;
  }

  get waiting(): Waiting {
    return { syncPaused: this.#syncPaused, accountsToAdd: this.#import?.unsaved ?? 0 };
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
    this.#backUpInBackground();
  }

  /** Picks up what another process has saved. */
  async refresh(): Promise<void> {
    try {
      await this.vault.store.refresh();
      this.#showVault();
      await this.vault.backups.settled();
      this.showLedger(await this.vault.backups.ledger());
    } catch (error) {
      this.#lockIfKeysChanged(error);
    }
  }

  /** The same, and what other computers have sent, which is not waited for. */
  lookForChanges(): Promise<void> {
    this.liveSync.look();
    return this.refresh();
  }

  showLedger(ledger: Ledger): SafetyReport {
    return this.showSafety(this.vault.safety(ledger));
  }

  /** Follows every look at the backups, which can give the vault an account back. */
  showSafety(full: FullReport): SafetyReport {
    const report = safetyView(full);
    this.#showVault();
    this.liveSync.noteReported(full.sync);
    this.#syncPaused = Boolean(report.sync?.paused);
    this.#sendEvent('safety', report);
    if (
      !this.#closed &&
      report.destinations.some(
        ({ kind, state }) => kind === 'folder' && state !== 'current' && state !== 'paused',
      )
    ) {
      clearTimeout(this.#backupTimer);
      this.#backupTimer = setTimeout(() => this.#backUpInBackground(), RETRY_BACKUPS_EVERY);
    }
    return report;
  }

  get import(): ImportRun {
    if (this.#closed) throw new Refusal('Sparekey is locked; unlock it first.', 'locked');
    return (this.#import ??= new ImportRun(this.vault.store, this.#sendEvent));
  }

  endImport(): void {
    this.#import?.end();
    this.#import = undefined;
  }

  keepSnapshot(name: string, contents: Contents): void {
    this.#snapshot = { name, contents };
  }

  requireSnapshot(name: string): Contents {
    if (this.#snapshot?.name === name) return this.#snapshot.contents;
    throw new Refusal('That snapshot is not open; choose it again.');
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
    throw new Refusal('This needs your password again; go back and enter it.', 'password-needed');
  }

  async close(): Promise<void> {
    this.#closing.abort();
    this.#watcher?.close();
    this.liveSync.close();
    this.newKeys.forget();
    clearTimeout(this.#auditTimer);
    clearTimeout(this.#backupTimer);
    const dropped = this.#import;
    this.endImport();
    this.endReveal();
    this.#snapshot = undefined;
    await this.vault.close();
    // Only now is it known whether a save under way went through.
    if (dropped?.unsaved) this.notices.add([t('desktop.importDropped', { count: dropped.unsaved })]);
    this.notices.collectFrom(this.vault.store);
    this.liveSync.collectArrivals();
  }

  get #closed(): boolean {
    return this.locking.aborted;
  }

  /** Any other trouble leaves the codes in memory usable, and the next change reports it. */
  #lockIfKeysChanged(error: unknown): void {
    if (isRefusal(error, 'locked') && !this.#closed) this.lock();
  }

  #backUpInBackground(): void {
    if (!this.#closed) this.#showWhenDone(this.vault.catchUp().then((ledger) => this.vault.safety(ledger)));
  }

  #showWhenDone(report: Promise<FullReport>): void {
    void report
      // The old record, against the new vault, shows what is not backed up.
      .catch(async () => this.vault.safety(await this.vault.backups.ledger()))
      .then((done) => this.showSafety(done))
      .catch(() => undefined);
  }

  #showVault(): void {
    if (this.#closed) return;
    this.notices.collectFrom(this.vault.store);
    this.liveSync.collectArrivals();
    this.#noticeNewKeys();
    if (this.#shown === this.document) return;
    this.#shown = this.document;
    this.#sendEvent('accountsChanged', null);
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
