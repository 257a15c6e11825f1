// The page that opens backups in a browser, and its place beside them. See docs/guide/rescue-page.md.
import fs from 'node:fs/promises';
import { join } from 'node:path';
import { writeAtomically } from '../../base/disk/atomic-write';
import { ifPresent } from '../../base/disk/disk-errors';
import { takesNoSpace } from '../../base/disk/evicted-files';
import { readRescuePage, type RescuePage } from '../../base/installation';
import { isInCloudFolder } from '../drives/cloud-folders';
import type { Destination } from './ledger';
import { isRemovable } from '../drives/removable';

/** Undefined when nothing is there. A copy that only the cloud holds is not fetched to be compared. */
async function isAsWritten(path: string, { bytes }: RescuePage): Promise<boolean | undefined> {
  const stats = await ifPresent(fs.stat(path));
  if (!stats) return undefined;
  return stats.size === bytes.length && (takesNoSpace(stats) || bytes.equals(await fs.readFile(path)));
}

/**
 * Puts the page beside a destination's backups if the user asked for it, or has said nothing and they are on a removable
 * drive. Elsewhere others may be able to change it, and so catch the password. Without `putBack`, only a page that is
 * there is looked after. Never throws: the backup matters more.
 */
export async function withRescuePage(recorded: Destination, { putBack = true } = {}): Promise<Destination> {
  const { folder, realFolder = folder, volume, mounted, sameDisk, wantsRescuePage } = recorded;
  const mayBeDrive = mounted && !sameDisk && volume !== undefined;
  // Asked once, since it takes Windows a second or two.
  const removable = mayBeDrive ? (recorded.removable ?? (await isRemovable(volume))) : undefined;
  const destination: Destination = { ...recorded, removable, hasRescuePage: undefined };
  const inCloud = removable && wantsRescuePage === undefined && (await isInCloudFolder(realFolder));
  const wanted = wantsRescuePage ?? (removable && !inCloud);
  if (!wanted && !recorded.hasRescuePage) return destination;
  try {
    const page = await readRescuePage();
    const path = join(folder, page.name);
    const asWritten = await isAsWritten(path, page);
    if (asWritten === false) destination.rescuePageChanged = true;
    // A sync service has taken the folder up since the page went there unasked.
    if (inCloud) await ifPresent(fs.unlink(path));
    if (inCloud || (asWritten === undefined && !(wanted && putBack))) return destination;
    if (!asWritten) await writeAtomically(path, page.bytes);
    return { ...destination, hasRescuePage: true };
  } catch {
    return destination;
  }
}

/** The pages of other releases stay, as they may be another computer's. */
export async function removeRescuePage(folder: string): Promise<void> {
  await ifPresent(fs.unlink(join(folder, (await readRescuePage()).name)));
}
