import { basename } from 'node:path';
import type { OpenedName } from '../backup/folders/backup-set';
import { parseSyncName } from '../sync/folder';
import type { Contents } from '../vault/document';
import { factsOn, withFact } from '../vault/facts';
import { saltOf, type PasswordKey } from '../vault/keys/password-key';

export const isSyncFile = ({ name }: OpenedName): boolean => parseSyncName(basename(name)) !== undefined;

/** Notes the restored sync files that the vault's own `key` does not open, so that no computer asks for them again. */
export function withFilesTakenIn(
  contents: Contents,
  files: readonly OpenedName[],
  key: PasswordKey,
): Contents {
  return files
    .filter(
      (file) =>
        isSyncFile(file) && file.salt !== saltOf(key) && factsOn(contents, 'file', file.sha256).length === 0,
    )
    .reduce((all, { sha256 }) => withFact(all, 'file', sha256, 'taken-in'), contents);
}
