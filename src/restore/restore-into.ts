// Restoring into a vault that is in use.
import type { BackupSet } from '../backup/folders/backup-set';
import { resultOf, type ImportResult } from '../import/found';
import type { Message } from '../messages/message';
import type { VaultStore } from '../store/vault-store';
import { importBackup, type ImportPlan } from '../vault/accounts/import';
import { NO_CONTENTS, type Contents } from '../vault/document';
import { newerKeysFor } from '../vault/keys/choose-keys';
import type { KeySet } from '../vault/keys/key-sets';
import { unknownAccountsWarning } from '../vault/merge/announcements';
import { isSyncFile, withFilesTakenIn } from './taken-in';

/** The preview and the save both come from here, for a restore and for a join. The keys are those that the vault will have. */
export function planMerge(
  vault: Contents,
  backups: BackupSet,
  now: number,
  { passwordKey }: KeySet,
  onKeys: readonly Message[] = [],
): ImportPlan {
  const { contents: backup } = backups.opened;
  // A sync file is another computer's present state, and no way back to an earlier one.
  const revive = !backups.openedFiles.some(isSyncFile);
  const { contents, arrivals, warnings } = importBackup(vault, backup, now, { revive });
  return {
    contents: withFilesTakenIn(contents, backups.openedFiles, passwordKey, {
      onlyOtherKeys: contents === vault,
    }),
    arrivals,
    warnings: [...backups.warningsFor(contents), ...onKeys, ...warnings, ...unknownAccountsWarning(backup)],
  };
}

export async function previewRestoreInto(
  store: VaultStore,
  backups: BackupSet,
  now: number,
): Promise<ImportPlan> {
  const { warnings } = await newerKeysFor(store.file, backups.opened.keySets, backups.typed);
  return planMerge(store.document, backups, now, store.file, warnings);
}

export async function restoreInto(store: VaultStore, backups: BackupSet): Promise<ImportResult> {
  const { newerKeys, warnings } = await newerKeysFor(store.file, backups.opened.keySets, backups.typed);
  let plan: ImportPlan = { contents: NO_CONTENTS, arrivals: [], warnings: [] };
  await store.update(
    (contents, now) => (plan = planMerge(contents, backups, now, newerKeys ?? store.file, warnings)).contents,
    newerKeys,
  );
  return resultOf(plan, []);
}
