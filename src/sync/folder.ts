// The sync files in a folder, as far as their names and sizes tell.
import fs from 'node:fs/promises';
import { join } from 'node:path';
import { nameAsWritten } from '../base/disk/platform';
import { vaultTag } from '../store/snapshots/copy-name';
import type { Computer } from '../store/computer';
import { ICLOUD_STUB } from '../store/read-copy';

// Loose at both ends, for the conflict copies of every service, but not for a file that is still being fetched.
const NAME = /^(?![.~]).*?sparekey-sync-([0-9a-f]{8})-([0-9a-f]{8})-([\p{L}\p{M}\p{N}-]*).*\.sparekey$/iu;
const LONGEST_NAME = 30;
export const MOST_FILES = 64;

export interface SyncFile {
  name: string;
  vaultTag: string;
  computerId: string;
  /** The computer's name, as much of it as a file name can hold. */
  label: string;
}

export function syncFileName(vaultId: string, { id, name = '' }: Computer): string {
  const words = name.normalize('NFC').replace(/[^\p{L}\p{M}\p{N}]+/gu, '-');
  const label = Array.from(words).slice(0, LONGEST_NAME).join('').replace(/^-|-$/g, '');
  return `sparekey-sync-${vaultTag(vaultId)}-${id}-${label || 'computer'}.sparekey`;
}

export function parseSyncName(name: string): SyncFile | undefined {
  const [, tag, id, label = ''] = NAME.exec(name) ?? [];
  return tag && id ? { name, vaultTag: tag.toLowerCase(), computerId: id.toLowerCase(), label } : undefined;
}

/** Of any vault. Other files cost only the listing of their names. */
export async function listSyncFiles(folder: string): Promise<SyncFile[]> {
  const names = (await fs.readdir(folder)).filter((name) => /sparekey-sync-/i.test(name));
  const files = new Set(
    names.map((name) => nameAsWritten(process.platform, ICLOUD_STUB.exec(name)?.[1] ?? name)),
  );
  return [...files].sort().flatMap((name) => parseSyncName(name) ?? []);
}

/** Changes whenever the file may have. Empty for one that is not there to read. */
export async function stampOf(folder: string, name: string): Promise<string> {
  const stats = await fs.stat(join(folder, name)).catch(() => undefined);
  return stats ? [stats.size, stats.mtimeMs, stats.ctimeMs, stats.ino].join(' ') : '';
}
