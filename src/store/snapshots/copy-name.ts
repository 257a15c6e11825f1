import fs from 'node:fs/promises';
import { join } from 'node:path';
import { ifPresent, onDisk } from '../../base/disk/disk-errors';
import { ICLOUD_STUB } from '../read-copy';

const NAME =
  /^sparekey-(\d{4}-\d\d-\d\d)-(\d\d)(\d\d)(\d\d)Z-([0-9a-f]{8})(?:-([0-9a-f]{8}))?-(\d{1,15})\.sparekey$/;

/** A snapshot or automatic backup, as far as its name tells. */
export interface NamedCopy {
  name: string;
  path: string;
  at: number;
  vaultTag: string;
  /** Counts up within a folder, so that the order is right even after the clock was set back. */
  serial: number;
}

export const vaultTag = (vaultId: string): string => vaultId.slice(0, 8).toLowerCase();

/** Undefined for a snapshot, and for a backup of the first release. */
export const writerOf = (name: string): string | undefined => NAME.exec(name)?.[6];
export const serialOf = (name: string): number => Number(NAME.exec(name)?.[7] ?? 0);

/** The name for the next copy in a folder that holds `existing`. Where others write too, it names the `writer`. */
export function nextCopyName(
  vaultId: string,
  now: number,
  existing: readonly NamedCopy[],
  writer?: string,
): string {
  const serial = existing.reduce((highest, copy) => Math.max(highest, copy.serial), 0) + 1;
  const time = new Date(now).toISOString().slice(0, 19).replace('T', '-').replaceAll(':', '');
  return `sparekey-${time}Z-${vaultTag(vaultId)}${writer ? `-${writer}` : ''}-${String(serial).padStart(4, '0')}.sparekey`;
}

/** The copies in a folder, newest first. */
export async function listCopies(folder: string): Promise<NamedCopy[]> {
  const names =
    (await onDisk({ kind: 'couldNot.read', path: folder }, () => ifPresent(fs.readdir(folder)))) ?? [];
  return [...new Set(names.map((name) => ICLOUD_STUB.exec(name)?.[1] ?? name))]
    .flatMap((name): NamedCopy[] => {
      const [, day = '', hour = '', minute = '', second = '', tag = '', , serial] = NAME.exec(name) ?? [];
      const at = Date.parse(`${day}T${hour}:${minute}:${second}Z`);
      return Number.isNaN(at)
        ? []
        : [{ name, path: join(folder, name), at, vaultTag: tag, serial: Number(serial) }];
    })
    .sort((a, b) => b.serial - a.serial || b.at - a.at);
}
