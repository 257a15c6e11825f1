import { randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import { join } from 'node:path';
import { errorCode } from '../base/disk/disk-errors';
import { codeOf, failed, MEBIBYTE, ok, size, warning, type Finding } from './check';

const LITTLE_SPACE = 50 * MEBIBYTE;
const FREE_SPACE = 'Free some space on its disk.';

const PERMISSION_ADVICE: Partial<Record<NodeJS.Platform, string>> = {
  win32:
    'Give your account full control under Properties › Security, and allow Sparekey in Windows Security › Controlled folder access.',
  darwin:
    'Give your account access under Get Info › Sharing & Permissions, and allow Sparekey in System Settings › Privacy & Security › Files & Folders.',
};

/** For a file operation that threw. `what` is the start of a sentence. */
export function diskFailure(what: string, error: unknown, platform: NodeJS.Platform): Finding {
  const permission =
    PERMISSION_ADVICE[platform] ??
    'Make it yours with chown and chmod u+rwX; running with sudo can cause this.';
  const advice: Partial<Record<string, string>> = {
    EACCES: permission,
    EPERM: permission,
    ENOSPC: FREE_SPACE,
    EDQUOT: FREE_SPACE,
    EROFS: 'Its disk is read-only; make it writable.',
    ENOTDIR: 'A file stands where a folder should be; move it away.',
    EISDIR: 'A folder stands where a file should be; move it away.',
  };
  return failed(
    `${what}${codeOf(error)}.`,
    advice[errorCode(error) ?? ''] ?? 'Check the disk and its connection.',
  );
}

export const NO_ANSWER = failed('It does not answer.', 'Check the drive or the network behind it.');

/** Writes a file and removes it: permissions alone do not tell. It has the name of a save's, so a leftover is swept up. */
export async function tryWriting(folder: string): Promise<void> {
  const path = join(folder, `.sparekey-${randomBytes(8).toString('hex')}.tmp`);
  const file = await fs.open(path, 'wx', 0o600);
  try {
    await file.writeFile(Buffer.alloc(4096));
    await file.sync();
  } finally {
    await file.close().finally(() => fs.unlink(path));
  }
}

/** Nothing where the file system does not tell, as some network drives do not. */
export async function checkSpace(folder: string): Promise<Finding[]> {
  const stats = await fs.statfs(folder).catch(() => undefined);
  if (!stats?.blocks) return [];
  const free = stats.bavail * stats.bsize;
  return [free < LITTLE_SPACE ? warning(`Only ${size(free)} free.`, FREE_SPACE) : ok(`${size(free)} free.`)];
}
