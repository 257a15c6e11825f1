import { basename, dirname, join } from 'node:path';
import { BackupSet, type OnProgress } from '../../backup/backup-set';
import { Refusal } from '../../base/refusal';
import type { SendEvent } from '../../bridge/contract';
import { historyPath, type Place } from '../../store/home';
import { planRestore, type RestorePlan } from '../../unlocked/restore-as-vault';
import type { PasswordKey } from '../../vault/password-key';

/** Holds typed passwords and decrypted accounts. Closing drops this one object. */
interface Opening {
  backups?: BackupSet;
  plan?: RestorePlan;
}

const notOpen = (): Refusal => new Refusal('The backup is no longer open; go back and choose it again.');

/** The backup that a restore or a drill is working on: first chosen, then opened a credential at a time. */
export class RestoreFlow {
  #chosenPath: string | undefined;
  #opening: Opening | undefined;
  #offeredName: string | null = null;

  /** `onChange` follows `isOpen`. */
  constructor(
    private readonly place: Place,
    private readonly sendEvent: SendEvent,
    private readonly onChange: () => void,
  ) {}

  /** The name of a backup that the system asked Sparekey to open before there was a vault. */
  get offeredName(): string | null {
    return this.#offeredName;
  }

  get isOpen(): boolean {
    return this.#opening !== undefined;
  }

  /** The backup folder that is open, which may lie one level below the chosen one. */
  get folder(): string | null {
    const { path, names } = this.requireBackups();
    if (path === historyPath(this.place.home) || (names.length === 1 && names[0] === basename(path)))
      return null;
    const [only = '.', ...others] = new Set(names.map((name) => dirname(name)));
    return others.length === 0 ? join(path, only) : path;
  }

  /** Takes a file or a folder. */
  choose(path: string): void {
    this.close();
    this.#chosenPath = path;
  }

  /** Chooses on the user's behalf, for the first screen to show. */
  offer(path: string): void {
    this.choose(path);
    this.#offeredName = basename(path);
  }

  /** Tries the credential on what has not opened yet. Without one, tries `vaultKey` and the earlier ones. */
  async open(credential?: string, vaultKey?: PasswordKey): Promise<BackupSet> {
    if (!this.#chosenPath) throw new Refusal('No backup is chosen; choose one first.');
    const opening = (this.#opening ??= {});
    this.onChange();
    const onProgress: OnProgress = (done, total) => {
      this.#requireCurrent(opening);
      this.sendEvent('backupProgress', { done, total });
    };
    const backups = (opening.backups ??= await BackupSet.at(this.#chosenPath));
    if (credential !== undefined) await backups.tryCredential(credential, onProgress);
    else {
      if (vaultKey) await backups.tryKey(vaultKey, onProgress);
      if (backups.typed.length > 0) await backups.tryAgain(onProgress);
    }
    this.#requireCurrent(opening);
    return backups;
  }

  /** Plans a new vault from what has opened. */
  async plan(): Promise<RestorePlan> {
    const opening = this.#opening;
    if (!opening?.backups?.opened.files) throw notOpen();
    const plan = await planRestore(this.place, opening.backups);
    this.#requireCurrent(opening);
    return (opening.plan = plan);
  }

  requireBackups(): BackupSet {
    if (this.#opening?.backups) return this.#opening.backups;
    throw notOpen();
  }

  requirePlan(): RestorePlan {
    if (this.#opening?.plan) return this.#opening.plan;
    throw notOpen();
  }

  /** Keeps the choice. */
  close(): void {
    if (!this.#opening) return;
    this.#opening = undefined;
    this.onChange();
  }

  reset(): void {
    this.close();
    this.#chosenPath = undefined;
  }

  #requireCurrent(opening: Opening): void {
    if (this.#opening !== opening) throw new Refusal('The restore was cancelled.', 'cancelled');
  }
}
