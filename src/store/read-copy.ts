import fs from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { errorCode } from '../base/disk/disk-errors';
import { download, takesNoSpace } from '../base/disk/evicted-files';
import { whenFree } from '../base/disk/held-open';
import { LIMITS } from '../base/limits';
import { unansweredCount, withPatience } from '../base/disk/patience';

/** Why a file gave no bytes. None of these says that it is damaged. */
export type Absence = 'missing' | 'not-downloaded' | 'unreadable';

// What reading gives when a cloud service has evicted a file and cannot fetch it. Node has no name for macOS's
// EDEADLK, nor for Windows' cloud file errors.
const OFFLINE = /^(ETIMEDOUT|EDEADLK|ENOTCONN|ENET|EHOST|UNKNOWN$|Unknown system error)/;

// Each read that blocks keeps one of Node's four file threads, and saving needs one.
const MOST_BLOCKED = 3;

/** Older macOS leaves a stub of this name in place of a file that it has moved to iCloud. */
export const ICLOUD_STUB = /^\.(.+)\.icloud$/;

/**
 * Reads a snapshot or backup, and has it downloaded if need be. Never throws. `takesSpace` is false for a file that
 * is known to take none even when it is here.
 */
export async function readCopy(path: string, takesSpace = true): Promise<Uint8Array | Absence> {
  let evicted = false;
  try {
    const stats = await fs.stat(path);
    if (!stats.isFile() || stats.size > LIMITS.fileBytes) return 'unreadable';
    evicted = takesSpace && takesNoSpace(stats);
    if (evicted && !(await download(path))) return 'not-downloaded';
    // A denied permission is not waited for: it would be the same for each of a folder's many copies.
    return await whenFree(() => fs.readFile(path), ['EBUSY']);
  } catch (error) {
    const code = errorCode(error) ?? '';
    if (code !== 'ENOENT') return evicted || OFFLINE.test(code) ? 'not-downloaded' : 'unreadable';
    const stub = await fs.stat(join(dirname(path), `.${basename(path)}.icloud`)).catch(() => undefined);
    return stub ? 'not-downloaded' : 'missing';
  }
}

/** The same for a restore, which must end: a file that blocks its reader counts as not downloaded. */
export async function fetchCopy(path: string): Promise<Uint8Array | Absence> {
  if (unansweredCount() >= MOST_BLOCKED) return 'not-downloaded';
  return (await withPatience(path, () => readCopy(path))) ?? 'not-downloaded';
}
