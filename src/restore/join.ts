// Starting to sync: in a free folder, beside this vault's other computers, or by joining the vault that is there.
import { hostname } from 'node:os';
import { join, resolve } from 'node:path';
import { onDisk } from '../base/disk/disk-errors';
import { Refusal } from '../base/refusal';
import { BackupSet } from '../backup/folders/backup-set';
import { OWN_NAME, ownFolderIn } from '../backup/folders/own-folder';
import { usablePlacement } from '../backup/drives/drive';
import { computerId } from '../store/computer';
import { vaultTag } from '../store/snapshots/copy-name';
import { listSyncFiles, MOST_FILES, parseSyncName } from '../sync/folder';
import { chooseKeys, type KeyChoice } from '../vault/keys/choose-keys';
import { importBackup, type ImportPlan } from '../vault/accounts/import';
import type { UnlockedVault } from '../unlock/unlocked-vault';

const LONGEST_NAME = 100;

export const defaultComputerName = (): string => hostname().replace(/\.local$/, '') || 'Computer';

export function checkComputerName(name: string): string {
  if (name.trim() !== '' && name.length <= LONGEST_NAME) return name.trim();
  throw new Refusal(`A computer's name has 1 to ${LONGEST_NAME} characters; choose another.`);
}

/**
 * Where sync lives for a chosen folder: wherever its files already are. With `tidy`, a new one at the top of a drive or a
 * cloud folder goes into a folder of its own.
 */
export async function syncFolderIn(path: string, { tidy = false } = {}): Promise<string> {
  const chosen = resolve(path);
  if ((await onDisk({ kind: 'couldNot.use', path: chosen }, () => listSyncFiles(chosen))).length > 0)
    return chosen;
  if ((await listSyncFiles(join(chosen, OWN_NAME)).catch(() => [])).length > 0) return join(chosen, OWN_NAME);
  return tidy ? ownFolderIn(chosen) : chosen;
}

/** What a computer joins by: the folder's sync files, or its backups while it has none. */
export async function filesToJoin(folder: string): Promise<BackupSet> {
  const files = await onDisk({ kind: 'couldNot.read', path: folder }, () => listSyncFiles(folder));
  return files.length > 0
    ? BackupSet.of(
        folder,
        files.slice(0, MOST_FILES).map(({ name }) => name),
      )
    : BackupSet.at(folder);
}

/** The sync files in a folder, if they are another vault's: then syncing there means joining that vault. */
export async function otherVaultIn(
  folder: string,
  { store, place }: UnlockedVault,
): Promise<BackupSet | undefined> {
  const self = await computerId(place.home);
  const others = (await onDisk({ kind: 'couldNot.read', path: folder }, () => listSyncFiles(folder))).filter(
    (file) => file.computerId !== self,
  );
  if (others.length === 0 || others.some((file) => file.vaultTag === vaultTag(store.document.id)))
    return undefined;
  return BackupSet.of(
    folder,
    others.slice(0, MOST_FILES).map(({ name }) => name),
  );
}

export interface JoinPlan extends Omit<ImportPlan, 'contents'> {
  files: BackupSet;
  choice: KeyChoice;
  /** The names of the computers that sync there. */
  computers: string[];
}

/** What joining would do to a vault of one's own: it keeps its accounts, and takes the other's identity and keys. */
export async function planJoin({ store, place }: UnlockedVault, files: BackupSet): Promise<JoinPlan> {
  const choice = await chooseKeys(files.opened.keySets, files.typed, place.clock());
  if (choice.password === 'disputed')
    throw new Refusal(
      'The computers in that folder disagree on the password; give the newest one, not the recovery key.',
      'password-needed',
    );
  const { arrivals, warnings } = importBackup(store.document, files.opened.contents, place.clock());
  const keys =
    "This computer's vault takes the password and recovery key of the one that it joins; its older backups keep theirs.";
  const computers = [...new Set(files.names.map((name) => parseSyncName(name)?.label ?? name))];
  return {
    files,
    choice,
    computers,
    arrivals,
    warnings: [...files.warnings, ...choice.warnings, ...warnings, keys],
  };
}

/** Starts syncing and backing up in a folder, after joining the vault there if there is a plan for that. */
export async function startSync(
  vault: UnlockedVault,
  folder: string,
  name: string,
  joining?: JoinPlan,
): Promise<void> {
  const { store, sync, backups, place } = vault;
  const [placement, checkedName] = [await usablePlacement(folder, place.home), checkComputerName(name)];
  if (joining)
    await store.join(
      (contents, now) => importBackup(contents, joining.files.opened.contents, now).contents,
      joining.choice.keys,
    );
  await sync.begin(folder, placement, checkedName);
  await sync.run();
  await backups.addFolder(folder);
}
