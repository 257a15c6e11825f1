import { setTimeout as sleep } from 'node:timers/promises';
import { asRefusal } from '../base/refusal';
import { LEDGER_LOST, type Ledger } from '../backup/folders/ledger';
import { t } from '../messages/english';
import { UnlockedVault } from '../unlock/unlocked-vault';
import type { Credential } from '../vault/keys/credential';
import type { Invocation } from './command';
import { note, noteRemarks } from './output';
import { arrivalLine, whyAway } from './status-lines';
import { acceptReading, vaultCredential } from './vault-credential';

const WAIT_FOR_SYNC = 3_000;
const noted = new Set<string>();

/** Says what Sparekey has done of its own accord, and what is wrong in the data folder; each thing once. */
export function noteState(vault: UnlockedVault, problems = vault.problems): void {
  for (const notice of vault.store.takeNotices()) note(notice);
  for (const arrived of vault.sync.takeArrivals()) {
    arrivalLine(arrived).forEach(note);
    noteRemarks(arrived);
  }
  for (const problem of problems) {
    if (!noted.has(problem)) note(`Warning: ${problem}`);
    noted.add(problem);
  }
}

export async function openVault(invocation: Invocation, credential?: Credential): Promise<UnlockedVault> {
  const typed = credential ?? (await vaultCredential(invocation));
  const vault = await UnlockedVault.unlock(invocation.place, typed);
  acceptReading(typed, vault.reading);
  noteState(vault);
  return vault;
}

/** Before a change, so that it builds on what the other computers have done. A slow folder is not waited for. */
export async function takeInFirst(vault: UnlockedVault): Promise<UnlockedVault> {
  await Promise.race([
    vault.sync.run().catch(() => undefined),
    sleep(WAIT_FOR_SYNC, undefined, { ref: false }),
  ]);
  return vault;
}

/** The change is saved by now, so trouble with a backup is a warning and no failure. */
export async function noteBackupTrouble(catchingUp: Promise<Ledger>): Promise<void> {
  try {
    const { destinations, lost } = await catchingUp;
    if (lost) note(`Warning: ${LEDGER_LOST}`);
    for (const { kind, folder, away, gone = false, mounted, problem } of destinations) {
      if (kind !== 'folder' || !(away || problem)) continue;
      note(`Warning: no backup went to ${folder}. ${problem ?? `It is ${whyAway(gone, mounted)}.`}`);
    }
  } catch (error) {
    note(`Warning: the change is saved but not backed up. ${t(asRefusal(error).reason)}`);
  }
}

/** Follows every change: syncs, backs up, and says what came of it. */
export async function backUp(vault: UnlockedVault): Promise<void> {
  await noteBackupTrouble(vault.catchUp());
  noteState(vault, [...vault.problems, ...vault.sync.problems]);
}
