import { resolve } from 'node:path';
import { isSamePath } from '../base/disk/platform';
import { Refusal } from '../base/refusal';
import type { FullReport, UnlockedVault } from './unlocked-vault';

/** Carries out the user's choice for one of the backup folders. Throws if the page cannot go there now. */
export async function keepRescuePage(
  vault: UnlockedVault,
  path: string,
  wanted: boolean,
): Promise<FullReport> {
  const folder = resolve(path);
  await vault.backups.wantRescuePage(folder, wanted);
  const report = await vault.catchUp();
  const chosen = report.destinations.find((each) => isSamePath(process.platform, each.path, folder));
  if (wanted && !chosen?.rescuePage) throw new Refusal({ kind: 'backup.rescuePageLater', folder });
  return report;
}
