import fs from 'node:fs/promises';
import type { Clock } from '../base/clock';
import { asRefusal, isRefusal, Refusal } from '../base/refusal';
import { historyPath } from '../store/home';
import { alreadyThere, installVault } from '../store/install';
import { readVaultBytes, VaultStore, type StoreOptions } from '../store/vault-store';
import type { Credential } from '../vault/credential';
import { emptyVaultFile, openVaultFile, type OpenedFile, type VaultFile } from '../vault/vault-file';
import { Backups } from '../backup/backups';
import { listSnapshots, takeSnapshot } from '../store/history';
import type { Ledger } from '../backup/ledger';
import { safetyReport, type SafetyReport } from '../backup/safety';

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
export class UnlockedVault {
  readonly store: VaultStore;
  readonly backups: Backups;
  readonly #options: StoreOptions;
  #historyProblem: string | undefined;

  private constructor(
    readonly place: Place,
    file: VaultFile,
    readonly openedWith: OpenedFile['openedWith'],
    readonly reading?: number,
  ) {
    this.#options = { ...place, afterSave: (saved) => this.#snapshot(saved) };
    this.store = new VaultStore(this.#options, file);
    this.backups = new Backups(this.store, place.home, place.clock);
  }

  static async create(place: Place, password: string, recipient: string): Promise<UnlockedVault> {
    await refuseUnlessEmpty(place.home);
    const file = await emptyVaultFile(password, recipient, place.clock());
    return (await UnlockedVault.adopt(place, { ...file, openedWith: 'password' })).vault;
  }

  /** Makes a backup the vault, where there is none or only the `broken` one. */
  static async adopt(
    place: Place,
    file: OpenedFile,
    broken?: BrokenVault,
  ): Promise<{ vault: UnlockedVault; setAside: string | undefined }> {
    const vault = new UnlockedVault(place, file, file.openedWith);
    return { vault, setAside: await installVault(vault.#options, file, broken?.bytes) };
  }

  /** Throws BrokenVault, or a Refusal with code `wrong-password` or `newer-version`. Writes nothing. */
  static async unlock(place: Place, credential: Credential): Promise<UnlockedVault> {
    const bytes = await readVaultBytes(place.home);
    if (!bytes) throw new BrokenVault(place.home);
    try {
      const file = await openVaultFile(bytes, credential);
      return new UnlockedVault(place, file, file.openedWith, file.reading);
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
    return safetyReport(this.store.file, ledger, this.place.clock(), this.#historyProblem);
  }

  /** Asks the user's password or recovery key to prove itself again. Returns which of the two it was. */
  async confirm(credential: string): Promise<OpenedFile['openedWith']> {
    return (await openVaultFile(this.store.file.bytes, credential)).openedWith;
  }

  /** Lets a save under way finish and be backed up, then drops the key and the accounts. */
  async close(): Promise<void> {
    await this.store.settled();
    await this.backups.settled();
    try {
      const { destinations } = this.safety(await this.backups.ledger());
      if (destinations.some(({ kind, state }) => kind === 'folder' && state === 'behind'))
        await this.backups.catchUp();
    } catch {
      // Locking cannot wait on a backup's trouble; the next unlock shows it.
    }
    await this.store.close();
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
async function twinOpens(home: string, store: Uint8Array, credential: Credential): Promise<boolean> {
  try {
    const twin = await fs.readFile((await listSnapshots(home))[0]?.path ?? '');
    if (twin.equals(store) || !twin.subarray(-16).equals(store.subarray(-16))) return false;
    await openVaultFile(twin, credential);
    return true;
  } catch {
    return false;
  }
}
