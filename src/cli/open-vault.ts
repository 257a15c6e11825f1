import { asRefusal, Refusal } from '../base/refusal';
import { BrokenVault, UnlockedVault, vaultPresence } from '../unlocked/unlocked-vault';
import { LEDGER_LOST } from '../backup/ledger';
import { readingsOf, type Credential } from '../vault/credential';
import type { Invocation } from './command';
import { note } from './output';
import { getCredential, noteMisreading } from './passwords';

export async function vaultCredential({ options, place }: Invocation): Promise<Credential> {
  const presence = await vaultPresence(place.home);
  if (presence === 'missing') throw new BrokenVault(place.home);
  if (presence === 'none') {
    throw new Refusal(
      `There is no vault in ${place.home}; run sparekey init, or sparekey restore with a backup.`,
    );
  }
  return getCredential(options, 'password-file', "The vault's password");
}

/** The reading that opened a vault or file, with advice if it was a misreading. */
export function acceptReading(credential: Credential, { reading = 0 }: { reading?: number }): string {
  const opened = readingsOf(credential)[reading] ?? '';
  noteMisreading(credential, opened);
  return opened;
}

export async function openVault(invocation: Invocation): Promise<UnlockedVault> {
  const credential = await vaultCredential(invocation);
  const vault = await UnlockedVault.unlock(invocation.place, credential);
  acceptReading(credential, vault);
  return vault;
}

/** Follows every change. The change is saved by now, so trouble with a backup is a warning and no failure. */
export async function backUp(vault: UnlockedVault): Promise<void> {
  if (vault.historyProblem) note(`Warning: ${vault.historyProblem}`);
  try {
    const { destinations, lost } = await vault.backups.catchUp();
    if (lost) note(`Warning: ${LEDGER_LOST}`);
    for (const { kind, folder, away, problem } of destinations) {
      if (kind !== 'folder' || !(away || problem)) continue;
      note(`Warning: no backup went to ${folder}. ${problem ?? 'It is not connected.'}`);
    }
  } catch (error) {
    note(`Warning: the change is saved but not backed up. ${asRefusal(error).message}`);
  }
}
