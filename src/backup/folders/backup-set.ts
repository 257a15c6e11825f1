import fs from 'node:fs/promises';
import { basename, join } from 'node:path';
import { readInputFile } from '../../base/disk/read-input';
import { Refusal } from '../../base/refusal';
import type { Message } from '../../messages/message';
import { sha256 } from '../../store/fingerprint';
import { fetchCopy, readCopy } from '../../store/read-copy';
import type { Contents } from '../../vault/document';
import { FileSet, type ReadFile } from '../../vault/file/file-set';
import { explainFiles } from '../../vault/file/unopened';
import type { VaultFile } from '../../vault/file/vault-file';
import { saltOf } from '../../vault/keys/password-key';
import { listBackups } from './list-backups';

export type { OnProgress } from '../../vault/file/file-set';

export interface OpenedName {
  name: string;
  sha256: string;
  salt: string;
}

const readingIn =
  (folder: string): ReadFile =>
  async (name) => {
    const bytes = await fetchCopy(join(folder, name));
    return bytes === 'missing' ? 'unreadable' : bytes;
  };

/** A backup file on this computer, or a folder of backups and sync files. */
export class BackupSet extends FileSet {
  readonly openedFiles: OpenedName[] = [];

  private constructor(
    readonly path: string,
    names: readonly string[],
    private readonly unreadableFolders: readonly string[],
    read: ReadFile,
  ) {
    super(names, read, names[0] === basename(path));
  }

  /** Throws a Refusal when there is nothing to open. */
  static async at(path: string): Promise<BackupSet> {
    const stats = await fs.stat(path).catch(() => undefined);
    if (!stats?.isDirectory()) {
      // Read now and once, since it may be a pipe.
      const bytes = await readInputFile(path).catch(async (error: unknown) => {
        if ((await readCopy(path)) !== 'not-downloaded') throw error;
        throw new Refusal(explainFiles('not-downloaded', [path]));
      });
      return new BackupSet(path, [basename(path)], [], () => Promise.resolve(bytes));
    }
    const { files, unreadableFolders } = await listBackups(path);
    if (files.length > 0) return new BackupSet(path, files, unreadableFolders, readingIn(path));
    throw new Refusal({ kind: 'restore.noBackupThere', folder: path });
  }

  /** Some of the files in a folder. */
  static of(folder: string, names: readonly string[]): BackupSet {
    return new BackupSet(folder, names, [], readingIn(folder));
  }

  override warningsFor(result: Contents): Message[] {
    return [
      ...super.warningsFor(result),
      ...this.unreadableFolders.map((folder): Message => ({ kind: 'restore.folderUnreadable', folder })),
    ];
  }

  protected override onOpened(name: string, { bytes, passwordKey }: VaultFile): void {
    this.openedFiles.push({ name, sha256: sha256(bytes), salt: saltOf(passwordKey) });
  }
}
