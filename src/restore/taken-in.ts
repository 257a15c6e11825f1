import { basename } from 'node:path';
import type { OpenedName } from '../backup/folders/backup-set';
import { serialOf, writerOf } from '../store/snapshots/copy-name';
import { parseSyncName } from '../sync/folder';
import type { Contents } from '../vault/document';
import { factsOn, withFact } from '../vault/facts';
import { saltOf, type PasswordKey } from '../vault/keys/password-key';

export const isSyncFile = ({ name }: OpenedName): boolean => parseSyncName(basename(name)) !== undefined;

/**
 * Notes restored files, so that no computer asks for them again: a sync file that the vault's own `key` does not open, and
 * each computer's newest backup. With `onlyOtherKeys`, a backup that the key opens is not worth a save.
 */
export function withFilesTakenIn(
  contents: Contents,
  files: readonly OpenedName[],
  key: PasswordKey,
  { onlyOtherKeys = false } = {},
): Contents {
  const isNewestBackup = ({ name }: OpenedName): boolean => {
    const [writer, serial] = [writerOf(basename(name)), serialOf(basename(name))];
    const isLater = (other: string): boolean => writerOf(other) === writer && serialOf(other) > serial;
    return writer !== undefined && !files.some((other) => isLater(basename(other.name)));
  };
  const published = files.filter(isSyncFile).map(({ sha256 }) => sha256);
  const isWorthNoting = (file: OpenedName): boolean =>
    file.salt === saltOf(key)
      ? !onlyOtherKeys && !published.includes(file.sha256) && isNewestBackup(file)
      : isSyncFile(file) || isNewestBackup(file);
  return files
    .filter((file) => isWorthNoting(file) && factsOn(contents, 'file', file.sha256).length === 0)
    .reduce((all, { sha256 }) => withFact(all, 'file', sha256, 'taken-in'), contents);
}
