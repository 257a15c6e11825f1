import fs from 'node:fs/promises';
import type { Clock } from '../base/clock';
import { asRefusal, isRefusal, Refusal } from '../base/refusal';
import { historyPath } from '../vault/home';
import { alreadyThere, installVault } from '../vault/install';
import { emptyVaultFile, readVaultBytes, Vault, type VaultOptions } from '../vault/vault';
import { openVaultFile, type OpenedFile, type VaultFile } from '../vault/vault-file';
import { Backups } from './backups';
import { listSnapshots, takeSnapshot } from './history';
import type { Ledger } from './ledger';
import { safetyReport, type SafetyReport } from './safety';

export interface Place {
  home: string;
  clock: Clock;
}

/** `missing`: the vault is gone but its snapshots are here, which is not a first run. */
export async function vaultPresence(home: string): Promise<'none' | 'missing' | 'present'> {
  if (await readVaultBytes(home)) return 'present';
  return (await listSnapshots(home)).length > 0 ? 'missing' : 'none';
}

/** Thrown for a vault that is damaged or gone. `bytes` lets `Keeper.adopt` set exactly that file aside. */
export class BrokenVault extends Refusal {
  constructor(
    home: string,
    readonly bytes?: Uint8Array,
  ) {
    const what = bytes ? 'The vault is damaged' : 'The vault file is missing';
    super(`${what}; restore a backup, or the newest good snapshot in ${historyPath(home)}.`, 'damaged');
  }
}

/** For a vault whose password and recovery key are both lost, so that a backup can take its place. */
export async function giveUpOnVault(home: string): Promise<BrokenVault> {
  return new BrokenVault(home, await readVaultBytes(home));
}

/** An unlocked vault together with its history and backups: what the app and the command line both work on. */
export class Keeper {
  readonly vault: Vault;
  readonly backups: Backups;
  readonly #options: VaultOptions;
  #historyProblem: string | undefined;

  private constructor(
    readonly place: Place,
    file: VaultFile,
    readonly openedWith: OpenedFile['openedWith'],
  ) {
    this.#options = { ...place, afterSave: (saved) => this.#snapshot(saved) };
    this.vault = new Vault(this.#options, file);
    this.backups = new Backups(this.vault, place.home, place.clock);
  }

  static async create(place: Place, password: string, recipient: string): Promise<Keeper> {
    await refuseUnlessEmpty(place.home);
    const file = await emptyVaultFile(password, recipient, place.clock());
    return (await Keeper.adopt(place, { ...file, openedWith: 'password' })).keeper;
  }

  /** Makes a backup the vault, where there is none or only the `broken` one. */
  static async adopt(
    place: Place,
    file: OpenedFile,
    broken?: BrokenVault,
  ): Promise<{ keeper: Keeper; setAside: string | undefined }> {
    const keeper = new Keeper(place, file, file.openedWith);
    return { keeper, setAside: await installVault(keeper.#options, file, broken?.bytes) };
  }

  /** Throws BrokenVault, or a Refusal with code `wrong-password` or `newer-version`. Writes nothing. */
  static async unlock(place: Place, credential: string): Promise<Keeper> {
    const bytes = await readVaultBytes(place.home);
    if (!bytes) throw new BrokenVault(place.home);
    try {
      const file = await openVaultFile(bytes, credential);
      return new Keeper(place, file, file.openedWith);
    } catch (error) {
      const wrongPassword = isRefusal(error, 'wrong-password');
      const broken =
        isRefusal(error, 'damaged') || (wrongPassword && (await twinOpens(place.home, bytes, credential)));
      throw broken ? new BrokenVault(place.home, bytes) : error;
    }
  }

  /** Why the last save left no snapshot, if it did not. */
  get historyProblem(): string | undefined {
    return this.#historyProblem;
  }

  safety(ledger: Ledger): SafetyReport {
    return safetyReport(this.vault.file, ledger, this.place.clock(), this.#historyProblem);
  }

  /** Asks the user's password or recovery key to prove itself again. Returns which of the two it was. */
  async confirm(credential: string): Promise<OpenedFile['openedWith']> {
    return (await openVaultFile(this.vault.file.bytes, credential)).openedWith;
  }

  /** Lets a save under way finish and be backed up, then drops the key and the accounts. */
  async close(): Promise<void> {
    await this.vault.settled();
    await this.backups.settled();
    try {
      const { destinations } = this.safety(await this.backups.ledger());
      if (destinations.some(({ kind, state }) => kind === 'folder' && state === 'behind'))
        await this.backups.catchUp();
    } catch {
      // Locking cannot wait on a backup's trouble; the next unlock shows it.
    }
    await this.vault.close();
  }

  async #snapshot(file: VaultFile): Promise<void> {
    this.#historyProblem = await takeSnapshot(this.place.home, file, this.place.clock()).then(
      () => undefined,
      (error: unknown) => asRefusal(error).message,
    );
  }
}

export async function refuseUnlessEmpty(home: string): Promise<void> {
  const presence = await vaultPresence(home);
  if (presence === 'present') throw alreadyThere(home);
  if (presence === 'missing') throw new BrokenVault(home);
}

/**
 * Damage to the header looks just like a wrong password. But the newest snapshot is a copy of the same save, known
 * by its last bytes; if it differs and opens, the password was right.
 */
async function twinOpens(home: string, vault: Uint8Array, credential: string): Promise<boolean> {
  try {
    const twin = await fs.readFile((await listSnapshots(home))[0]?.path ?? '');
    if (twin.equals(vault) || !twin.subarray(-16).equals(vault.subarray(-16))) return false;
    await openVaultFile(twin, credential);
    return true;
  } catch {
    return false;
  }
}
