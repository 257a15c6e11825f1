import { basename } from 'node:path';
import { BackupSet } from '../../backup/backup-set';
import type { Place } from '../../store/home';
import { planRestore, type RestorePlan } from '../../unlocked/restore-as-vault';
import { Refusal } from '../../base/refusal';

/** The backup that a restore or a drill is working on: first chosen, then opened. */
export class RestoreFlow {
  #chosenPath: string | undefined;
  #opened: RestorePlan | undefined;
  #offeredName: string | null = null;

  constructor(private readonly place: Place) {}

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

  async open(credential: string): Promise<RestorePlan> {
    const backups = await BackupSet.at(this.requireChosen());
    await backups.tryCredential(credential);
    this.#opened = await planRestore(this.place, backups);
    return this.#opened;
  }

  requireOpened(): RestorePlan {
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
