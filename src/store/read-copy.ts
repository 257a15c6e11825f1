import fs from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { errorCode } from '../base/disk-errors';
import { LIMITS } from '../base/limits';

/** Why a file gave no bytes. None of these says that it is damaged. */
export type Absence = 'missing' | 'not-downloaded' | 'unreadable';

// What reading gives when a cloud service has evicted a file and cannot fetch it. Node has no name for macOS's
// EDEADLK, nor for Windows' cloud file errors.
const OFFLINE = /^(ETIMEDOUT|EDEADLK|ENOTCONN|ENET|EHOST|UNKNOWN$|Unknown system error)/;

/** Older macOS leaves a stub of this name in place of a file that it has moved to iCloud. */
export const ICLOUD_STUB = /^\.(.+)\.icloud$/;

/** Reads a snapshot or backup. Never throws. */
export async function readCopy(path: string): Promise<Uint8Array | Absence> {
  let evicted = false;
  try {
    const stats = await fs.stat(path);
    if (!stats.isFile() || stats.size > LIMITS.fileBytes) return 'unreadable';
    evicted = stats.size > 0 && stats.blocks === 0;
    return await fs.readFile(path);
  } catch (error) {
    const code = errorCode(error) ?? '';
    if (code !== 'ENOENT') return evicted || OFFLINE.test(code) ? 'not-downloaded' : 'unreadable';
    const stub = await fs.stat(join(dirname(path), `.${basename(path)}.icloud`)).catch(() => undefined);
    return stub ? 'not-downloaded' : 'missing';
  }
}
