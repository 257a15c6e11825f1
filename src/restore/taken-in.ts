import { basename } from 'node:path';
import type { OpenedName } from '../backup/folders/backup-set';
import { serialOf, writerOf } from '../store/snapshots/copy-name';
import { parseSyncName } from '../sync/folder';
import type { Contents } from '../vault/document';
import { factsOn, withFact } from '../vault/facts';
import { saltOf, type PasswordKey } from '../vault/keys/password-key';

export const isSyncFile = ({ name }: OpenedName): boolean => parseSyncName(basename(name)) !== undefined;

/** Notes the restored sync files, and each computer's newest backup, that the vault's own `key` does not open, so that no computer asks for them again. */
export function withFilesTakenIn(
  contents: Contents,
  files: readonly OpenedName[],
  key: PasswordKey,
): Contents {
  const isLatest = ({ name }: OpenedName): boolean => {
    const [writer, serial] = [writerOf(basename(name)), serialOf(basename(name))];
    const isLater = (other: string): boolean => writerOf(other) === writer && serialOf(other) > serial;
    return writer !== undefined && !files.some((other) => isLater(basename(other.name)));
  };
  return files
    .filter(
      (file) =>
        file.salt !== saltOf(key) &&
        (isSyncFile(file) || isLatest(file)) &&
        factsOn(contents, 'file', file.sha256).length === 0,
    )
    .reduce((all, { sha256 }) => withFact(all, 'file', sha256, 'taken-in'), contents);
}
