import fs from 'node:fs/promises';
import { Refusal } from '../base/refusal';
import { listSnapshots } from '../store/snapshots/snapshots';
import { historyPath, readVaultBytes, vaultPath } from '../store/home';
import { alreadyThere } from '../store/install';
import { findOtherVault } from '../store/other-vault';

/** `missing`: the vault is gone but its snapshots, or a link to it, are here, which is not a first run. */
export async function vaultPresence(home: string): Promise<'none' | 'missing' | 'present'> {
  if (await readVaultBytes(home)) return 'present';
  const danglingLink = await fs.lstat(vaultPath(home)).catch(() => undefined);
  return danglingLink || (await listSnapshots(home)).length > 0 ? 'missing' : 'none';
}

/** For the command line, which never opens the trial vault that the app may have made. */
export async function noVaultYet(home: string, env = process.env): Promise<Refusal> {
  const other = await findOtherVault(home, env);
  return new Refusal(
    other?.kind === 'trial'
      ? { kind: 'unlock.onlyTrialVault', home, trialHome: other.home, trialVault: vaultPath(other.home) }
      : { kind: 'unlock.noVault', home },
  );
}

/** Thrown for a vault that is damaged or gone. `bytes` lets a restore set exactly that file aside. */
export class BrokenVault extends Refusal {
  constructor(
    home: string,
    readonly bytes?: Uint8Array,
    kind: 'unlock.damaged' | 'unlock.missing' | 'unlock.underFormerKeys' = bytes
      ? 'unlock.damaged'
      : 'unlock.missing',
  ) {
    super({ kind, snapshots: historyPath(home) }, 'damaged');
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
