// A sync service that carries the vault file itself leaves the losing side of a conflict beside it, under a longer name.
import fs from 'node:fs/promises';
import { join, parse } from 'node:path';
import type { Message } from '../../messages/message';
import type { Contents } from '../../vault/document';
import type { PasswordKey } from '../../vault/keys/password-key';
import { addsAnything } from '../../vault/merge/recover';
import { openWithKey } from '../../vault/file/vault-file';
import { realVaultPath, vaultPath } from '../home';
import { readCopy } from '../read-copy';

// Syncthing, Dropbox and Nextcloud say "conflict"; iCloud and Google Drive add a number, OneDrive the computer's name.
const MARK = /conflict|^ ?(\d+|\(\d+\))$|^-(?!\d{4}-\d\d-\d\d|backup-)/i;

export interface ConflictCopy {
  path: string;
  /** Undefined when it does not open with the vault's key. */
  contents?: Contents;
}

async function copiesBeside(path: string): Promise<string[]> {
  const { dir, name: stem, ext } = parse(path);
  const names = await fs.readdir(dir).catch(() => []);
  return names
    .filter(
      (name) =>
        name.startsWith(stem) && name.includes(ext) && MARK.test(name.slice(stem.length).replace(ext, '')),
    )
    .map((name) => join(dir, name));
}

/** Never throws. */
export async function findConflictCopies(home: string, key: PasswordKey): Promise<ConflictCopy[]> {
  const places = new Set([vaultPath(home), await realVaultPath(home).catch(() => vaultPath(home))]);
  const copies: ConflictCopy[] = [];
  for (const path of (await Promise.all([...places].map(copiesBeside))).flat()) {
    const bytes = await readCopy(path);
    const file = typeof bytes === 'string' ? undefined : await openWithKey(bytes, key).catch(() => undefined);
    copies.push({ path, contents: file?.document });
  }
  return copies;
}

export function describeConflictCopies(
  copies: readonly ConflictCopy[],
  vault: Contents,
): { problems: Message[]; notes: Message[] } {
  const [problems, notes]: [Message[], Message[]] = [[], []];
  for (const { path, contents } of copies) {
    if (!contents) problems.push({ kind: 'store.conflictCopyLocked', path });
    else if (addsAnything(vault, contents)) problems.push({ kind: 'store.conflictCopyHasMore', path });
    else notes.push({ kind: 'store.conflictCopySpare', path });
  }
  return { problems, notes };
}
