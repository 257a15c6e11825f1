import fs from 'node:fs/promises';
import { join } from 'node:path';
import { onDisk } from '../base/disk-errors';
import { readInputFile } from '../base/read-input';
import { asRefusal, Refusal } from '../base/refusal';
import { counted } from '../base/wording';
import type { PasswordKey } from '../vault/password-key';
import { openVaultFile, type OpenedFile } from '../vault/vault-file';
import { listCopies } from './copy-name';

export interface FoundBackup {
  path: string;
  file: OpenedFile;
  /** Set when newer files in the folder did not open, so that an old state is never restored unnoticed. */
  warning?: string;
}

/** Opens a backup file, or the newest backup in a folder that the credential opens. */
export async function openBackupAt(path: string, credential: string): Promise<FoundBackup> {
  const isFolder = (await onDisk(`read ${path}`, () => fs.stat(path))).isDirectory();
  const known = new Map<string, PasswordKey>();
  const failures: Refusal[] = [];
  for (const candidate of isFolder ? await backupsIn(path) : [path]) {
    try {
      const found = {
        path: candidate,
        file: await openVaultFile(await readInputFile(candidate), credential, known),
      };
      if (failures.length === 0) return found;
      const newer = counted(failures.length, 'newer backup');
      return { ...found, warning: `${newer} in that folder did not open, so recent changes may be missing.` };
    } catch (error) {
      const failure = asRefusal(error);
      // Going on would roll back to what an older Sparekey wrote.
      if (failure.code === 'newer-version') throw failure;
      failures.push(failure);
    }
  }
  throw (
    failures.find(({ code }) => code === 'wrong-password') ??
    failures[0] ??
    new Refusal(`There is no Sparekey backup in ${path}; choose the folder that holds the .sparekey files.`)
  );
}

/** Newest first: automatic backups in their own order, then any that were saved by hand. */
async function backupsIn(folder: string): Promise<string[]> {
  const automatic = (await listCopies(folder)).map(({ path }) => path);
  const named = new Set(automatic);
  const others = (await onDisk(`read ${folder}`, () => fs.readdir(folder)))
    .filter((name) => name.endsWith('.sparekey') && !name.startsWith('.'))
    .map((name) => join(folder, name))
    .filter((path) => !named.has(path));
  const changeTimes = await Promise.all(
    others.map(async (path) => (await fs.stat(path).catch(() => undefined))?.mtimeMs),
  );
  const dated = others.map((path, i) => ({ path, at: changeTimes[i] ?? 0 })).sort((a, b) => b.at - a.at);
  return [...automatic, ...dated.map(({ path }) => path)];
}
