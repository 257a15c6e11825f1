// The sync files in a folder, as far as their names and sizes tell.
import fs from 'node:fs/promises';
import { onDisk } from '../base/disk/disk-errors';
import { withPatience } from '../base/disk/patience';
import { Refusal } from '../base/refusal';
import { nameAsWritten } from '../base/disk/platform';
import { listCopies, vaultTag, writerOf, type NamedCopy } from '../store/snapshots/copy-name';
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

export function syncFileName(vaultId: string, { id, name = '' }: Pick<Computer, 'id' | 'name'>): string {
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

/** The computer that wrote a sync file or a backup. */
export const writerOfFile = (name: string): string => parseSyncName(name)?.computerId ?? writerOf(name) ?? '';

/** Each computer's newest backup of a vault, by the computer's id, and the serial of its oldest. */
export async function backupsByWriter(
  folder: string,
  vaultId: string,
): Promise<Map<string, { newest: NamedCopy; firstSerial: number }>> {
  const writers = new Map<string, { newest: NamedCopy; firstSerial: number }>();
  for (const copy of await listCopies(folder)) {
    const id = copy.vaultTag === vaultTag(vaultId) && writerOf(copy.name);
    if (id) writers.set(id, { newest: writers.get(id)?.newest ?? copy, firstSerial: copy.serial });
  }
  return writers;
}

/** Throws a Refusal that names the folder if it keeps `work` waiting. */
export async function inFolder<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const answer = await withPatience(folder, async () => ({
    value: await onDisk({ kind: 'couldNot.syncWith', path: folder }, work),
  }));
  if (answer) return answer.value;
  throw new Refusal({ kind: 'sync.notAnswering', folder });
}
