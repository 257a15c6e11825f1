import fs from 'node:fs/promises';
import { Refusal } from '../base/refusal';
import { listSnapshots } from '../store/history';
import { historyPath, readVaultBytes, vaultPath } from '../store/home';
import { alreadyThere } from '../store/install';

/** `missing`: the vault is gone but its snapshots, or a link to it, are here, which is not a first run. */
export async function vaultPresence(home: string): Promise<'none' | 'missing' | 'present'> {
  if (await readVaultBytes(home)) return 'present';
  const danglingLink = await fs.lstat(vaultPath(home)).catch(() => undefined);
  return danglingLink || (await listSnapshots(home)).length > 0 ? 'missing' : 'none';
}

/** Thrown for a vault that is damaged or gone. `bytes` lets a restore set exactly that file aside. */
export class BrokenVault extends Refusal {
  constructor(
    home: string,
    readonly bytes?: Uint8Array,
    what = bytes ? 'The vault is damaged' : 'The vault file is missing',
  ) {
    super(`${what}; restore a backup, or the newest good snapshot in ${historyPath(home)}.`, 'damaged');
  }
}

/** For a vault whose password and recovery key are both lost, so that a backup can take its place. */
export async function giveUpOnVault(home: string): Promise<BrokenVault> {
  return new BrokenVault(home, await readVaultBytes(home));
}

export async function refuseUnlessEmpty(home: string): Promise<void> {
  const presence = await vaultPresence(home);
  if (presence === 'present') throw alreadyThere(home);
  if (presence === 'missing') throw new BrokenVault(home);
}
