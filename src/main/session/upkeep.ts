import { watch } from 'node:fs';
import { basename } from 'node:path';
import { ledgerPath } from '../../backup/folders/ledger';
import { vaultPath } from '../../store/home';
import { syncStatePath } from '../../sync/state';
import { watchSyncFolder } from '../../sync/watch';
import type { FullReport, UnlockedVault } from '../../unlock/unlocked-vault';

const RETRY_BACKUPS_EVERY = 15_000;
// Lets the first codes appear before the disk is put to work.
const FIRST_AUDIT_AFTER = 1_000;
// A folder that hangs must not leave the shield saying what was true before the change.
const REPORT_WITHIN = 2_000;
// A command writes several files, one after another.
const SETTLES_IN = 50;

type Timer = 'audit' | 'retry' | 'look' | 'report';

interface Reactions {
  /** The vault may have changed, or have something to say. */
  showVault: () => void;
  /** There is a new `latest`. */
  report: () => void;
  failed: (error: unknown) => void;
}

/** Decides when an unlocked vault has a round of sync and backups, and passes each round's report on once. */
export class Upkeep {
  /** Settles when the first round is over, and the credential that unlocked the vault is forgotten. */
  readonly started: Promise<void>;
  readonly #timers = new Map<Timer, NodeJS.Timeout>();
  readonly #stopWatchingHome: () => void;
  #watched: { folder: string; stop: () => void } | undefined;
  #latest: FullReport | undefined;
  #waitsToLook = false;
  #closed = false;

  constructor(
    private readonly vault: UnlockedVault,
    private readonly react: Reactions,
  ) {
    // What unlocked the vault may open a file under new keys, and is not kept beyond that one try.
    this.started = this.catchUp().then(() => vault.sync.claims.forgetCredentials());
    this.#after('audit', FIRST_AUDIT_AFTER, () => this.catchUp({ audit: true }));
    this.#stopWatchingHome = watchHome(vault.device.home, () =>
      this.#after('look', SETTLES_IN, () => this.look()),
    );
  }

  get latest(): FullReport | undefined {
    return this.#latest;
  }

  /** Follows every change. Never throws. */
  async catchUp(options?: { audit: boolean }): Promise<void> {
    if (this.#closed) return;
    if (!this.#timers.has('report')) this.#after('report', REPORT_WITHIN, () => this.#showRecorded());
    try {
      this.#show(await this.vault.catchUp(options));
    } catch (error) {
      this.react.failed(error);
      await this.#showRecorded();
    }
  }

  /** Picks up what another process has saved, and has a round if anything is new. Waits only for the first. */
  async look(): Promise<void> {
    try {
      await this.vault.store.refresh();
      this.react.showVault();
    } catch (error) {
      this.react.failed(error);
      return;
    }
    // However often it is called while a folder hangs, only one look follows.
    if (this.#waitsToLook || this.#closed) return;
    this.#waitsToLook = true;
    void this.vault
      .hasNews(() => (this.#waitsToLook = false))
      .then((isNew) => (isNew ? this.catchUp() : undefined), this.react.failed);
  }

  close(): void {
    this.#closed = true;
    this.#stopWatchingHome();
    this.#watched?.stop();
    this.#timers.forEach(clearTimeout);
    this.#latest = undefined;
  }

  /** The old record, against the new vault, shows what is not backed up. */
  async #showRecorded(): Promise<void> {
    const report = await this.vault.recordedReport().catch(() => undefined);
    if (report) this.#show(report);
  }

  #show(report: FullReport): void {
    if (this.#closed || report === this.#latest) return;
    this.#latest = report;
    this.#cancel('report');
    this.#cancel('retry');
    this.react.showVault();
    this.react.report();
    this.#watch(report.sync?.folder);
    const isBehind = report.destinations.some(
      ({ kind, state, problem }) =>
        kind === 'folder' && state !== 'current' && problem?.kind !== 'backup.paused',
    );
    if (isBehind) this.#after('retry', RETRY_BACKUPS_EVERY, () => this.catchUp());
  }

  #watch(folder: string | undefined): void {
    if (folder === this.#watched?.folder) return;
    this.#watched?.stop();
    const ownId = (): string | undefined => this.vault.sync.record.active?.computerId;
    this.#watched =
      folder === undefined
        ? undefined
        : { folder, stop: watchSyncFolder(folder, ownId, () => void this.look()) };
  }

  #after(name: Timer, delay: number, work: () => Promise<void>): void {
    this.#cancel(name);
    const run = (): void => {
      this.#timers.delete(name);
      void work();
    };
    if (!this.#closed) this.#timers.set(name, setTimeout(run, delay));
  }

  #cancel(name: Timer): void {
    clearTimeout(this.#timers.get(name));
    this.#timers.delete(name);
  }
}

/** Returns the way to stop. */
function watchHome(home: string, onChange: () => void): () => void {
  const names = [vaultPath, ledgerPath, syncStatePath].map((pathIn) => basename(pathIn(home)));
  try {
    const watcher = watch(home, (_event, name) => names.includes(name ?? '') && onChange()).on(
      'error',
      () => undefined,
    );
    return () => watcher.close();
  } catch {
    // Without a watcher, the window's focus still brings in what the command line has saved.
    return () => undefined;
  }
}
