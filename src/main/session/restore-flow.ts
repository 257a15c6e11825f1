import { basename } from 'node:path';
import { openBackupAt, withRollbackWarning, type FoundBackup } from '../../backup/find-backup';
import { Refusal } from '../../base/refusal';

/** The backup that a restore or a drill is working on: first chosen, then opened. */
export class RestoreFlow {
  #chosenPath: string | undefined;
  #opened: FoundBackup | undefined;
  #offeredName: string | null = null;

  constructor(private readonly home: string) {}

  /** The name of a backup that the system asked Sparekey to open before there was a vault. */
  get offeredName(): string | null {
    return this.#offeredName;
  }

  /** Takes a file or a folder. */
  choose(path: string): void {
    this.#chosenPath = path;
  }

  /** Chooses on the user's behalf, for the first screen to show. */
  offer(path: string): void {
    this.choose(path);
    this.#offeredName = basename(path);
  }

  requireChosen(): string {
    if (this.#chosenPath) return this.#chosenPath;
    throw new Refusal('No backup is chosen; choose one first.');
  }

  async open(credential: string): Promise<FoundBackup> {
    this.#opened = await withRollbackWarning(await openBackupAt(this.requireChosen(), credential), this.home);
    return this.#opened;
  }

  requireOpened(): FoundBackup {
    if (this.#opened) return this.#opened;
    throw new Refusal('No backup is open; choose one first.');
  }

  /** Drops the decrypted backup, and keeps the choice. */
  close(): void {
    this.#opened = undefined;
  }

  reset(): void {
    this.close();
    this.#chosenPath = undefined;
  }
}
