import fs from 'node:fs/promises';
import { join } from 'node:path';
import { onDisk } from '../base/disk-errors';
import { readInputFile } from '../base/read-input';
import { asRefusal, Refusal } from '../base/refusal';
import { counted, utcMinute } from '../base/wording';
import type { Credential } from '../vault/credential';
import type { Contents } from '../vault/document';
import { merge } from '../vault/merge';
import type { PasswordKey } from '../vault/password-key';
import { openVaultFile, sealVaultFile, type OpenedFile } from '../vault/vault-file';
import { listCopies, vaultTag, type NamedCopy } from '../store/copy-name';
import { listSnapshots } from '../store/history';

export interface FoundBackup {
  file: OpenedFile;
  /** Whatever may be missing from it, so that an old or partial state is never restored unnoticed. */
  warnings: string[];
}

/** Opens a backup file, or a folder of them. */
export async function openBackupAt(path: string, credential: Credential): Promise<FoundBackup> {
  if ((await onDisk(`read ${path}`, () => fs.stat(path))).isDirectory()) return openFolder(path, credential);
  return { file: await openVaultFile(await readInputFile(path), credential), warnings: [] };
}

/**
 * The newest backup that opens, merged with every other one of the same vault: when two computers share a folder,
 * the newest file alone lacks what the other computer added.
 */
async function openFolder(folder: string, credential: Credential): Promise<FoundBackup> {
  const known = new Map<string, PasswordKey>();
  const newerFailures: Refusal[] = [];
  const copies = await listCopies(folder);
  const vaultTags = new Set(copies.map((copy) => copy.vaultTag));
  let found: { newest: OpenedFile; contents: Contents } | undefined;

  for (const path of await backupsIn(folder, copies)) {
    const file = await readInputFile(path)
      .then((bytes) => openVaultFile(bytes, credential, known))
      .catch(asRefusal);
    if (file instanceof Refusal) {
      // Going on would roll back to what an older Sparekey wrote.
      if (file.code === 'newer-version') throw file;
      if (!found) newerFailures.push(file);
      continue;
    }
    vaultTags.add(vaultTag(file.document.id));
    if (!found) found = { newest: file, contents: file.document };
    else if (file.document.id === found.newest.document.id) {
      const newest = file.document.savedAt > found.newest.document.savedAt ? file : found.newest;
      found = { newest, contents: merge(found.contents, file.document) };
    }
  }

  if (!found) {
    throw (
      newerFailures.find(({ code }) => code === 'wrong-password') ??
      newerFailures[0] ??
      new Refusal(
        `There is no Sparekey backup in ${folder}; choose the folder that holds the .sparekey files.`,
      )
    );
  }
  const { newest, contents } = found;
  const document = { ...newest.document, accounts: contents.accounts, tombstones: contents.tombstones };
  const warnings = [
    newerFailures.length > 0 &&
      `${counted(newerFailures.length, 'newer backup')} in that folder did not open, so recent changes may be missing.`,
    vaultTags.size > 1 &&
      "That folder also holds another vault's backups; restore its newest file too if you need it.",
  ];
  return {
    file: { ...newest, ...(await sealVaultFile(document, newest.passwordKey)) },
    warnings: warnings.filter((warning) => warning !== false),
  };
}

/** Automatic backups, newest first, then any that were saved by hand. */
async function backupsIn(folder: string, copies: NamedCopy[]): Promise<string[]> {
  const automatic = copies.map(({ path }) => path);
  const all = (await onDisk(`read ${folder}`, () => fs.readdir(folder)))
    .filter((name) => name.endsWith('.sparekey') && !name.startsWith('.'))
    .map((name) => join(folder, name));
  return [...new Set([...automatic, ...all.sort().reverse()])];
}

/** For a backup that is about to become the vault: says so if this computer has known a later state of it. */
export async function withRollbackWarning(found: FoundBackup, home: string): Promise<FoundBackup> {
  const { id, savedAt } = found.file.document;
  const latest = (await listSnapshots(home)).find((copy) => copy.vaultTag === vaultTag(id));
  // A snapshot is named a moment after its save.
  if (!latest || latest.at <= savedAt + 1_000) return found;
  const warning =
    `This goes back to the accounts, password and recovery key of ${utcMinute(savedAt)}, ` +
    `while this computer's history reaches to ${utcMinute(latest.at)}; later accounts can be brought back from it.`;
  return { ...found, warnings: [...found.warnings, warning] };
}
