import { basename, dirname, join } from 'node:path';
import { BackupSet, type OnProgress } from '../../backup/folders/backup-set';
import { Refusal } from '../../base/refusal';
import type { SendEvent } from '../../bridge/contract';
import { historyPath, type Device } from '../../store/home';
import { planRestore, type RestorePlan } from '../../restore/restore-as-vault';
import { planFirstJoin, planJoin, type JoinPlan } from '../../restore/join';
import type { UnlockedVault } from '../../unlock/unlocked-vault';
import type { PasswordKey } from '../../vault/keys/password-key';

/** Holds typed passwords and decrypted accounts. Closing drops this one object. */
interface Opening {
  backups?: BackupSet;
  plan?: RestorePlan;
  join?: JoinPlan;
}

const notOpen = (): Refusal => new Refusal({ kind: 'session.backupClosed' });

/** The backup that a restore, a drill or a join is working on: first chosen, then opened a credential at a time. */
export class RestoreFlow {
  #chosen: { path: string; toJoin: boolean } | undefined;
  #opening: Opening | undefined;
  #offeredName: string | null = null;

  /** `onChange` follows `isOpen`. */
  constructor(
    private readonly device: Device,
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
    const { path, names } = this.require('backups');
    if (path === historyPath(this.device.home) || (names.length === 1 && names[0] === basename(path)))
      return null;
    const [only = '.', ...others] = new Set(names.map((name) => dirname(name)));
    return others.length === 0 ? join(path, only) : path;
  }

  /** Takes a file or a folder. With `toJoin`, it is a folder to sync in afterwards. */
  choose(path: string, { toJoin = false } = {}): void {
    this.close();
    this.#chosen = { path, toJoin };
  }

  /** Chooses on the user's behalf, for the first screen to show. */
  offer(path: string): void {
    this.choose(path);
    this.#offeredName = basename(path);
  }

  /** Tries the credential on what has not opened yet. Without one, tries `vaultKey` and the earlier ones. */
  async open(credential?: string, vaultKey?: PasswordKey): Promise<BackupSet> {
    if (!this.#chosen) throw new Refusal({ kind: 'session.noBackupChosen' });
    const opening = (this.#opening ??= {});
    this.onChange();
    const onProgress: OnProgress = (done, total) => {
      this.#requireCurrent(opening);
      this.sendEvent('backupProgress', { done, total });
    };
    const backups = (opening.backups ??= await BackupSet.at(this.#chosen.path));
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
    const plan = await (this.#chosen?.toJoin ? planFirstJoin : planRestore)(this.device, opening.backups);
    this.#requireCurrent(opening);
    return (opening.plan = plan);
  }

  /** Plans how an unlocked vault joins the one that has opened. */
  async planJoin(vault: UnlockedVault): Promise<JoinPlan> {
    const opening = this.#opening;
    if (!opening?.backups?.opened.files) throw notOpen();
    const plan = await planJoin(vault, opening.backups);
    this.#requireCurrent(opening);
    if (plan.choice.password !== 'not-typed') return (opening.join = plan);
    throw new Refusal({ kind: 'session.joinNeedsThePassword' }, 'password-needed');
  }

  require<Part extends keyof Opening>(part: Part): NonNullable<Opening[Part]> {
    const held = this.#opening?.[part];
    if (held) return held;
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
    this.#chosen = undefined;
  }

  #requireCurrent(opening: Opening): void {
    if (this.#opening !== opening) throw new Refusal({ kind: 'session.restoreCancelled' }, 'cancelled');
  }
}
