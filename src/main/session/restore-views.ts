// The core tells of a restore in messages. The window draws some of that as lists, and gets only the other messages.
import type { BackupSet } from '../../backup/folders/backup-set';
import { isAboutUnopened } from '../../vault/file/unopened';
import type { MergePreview, NewVaultPreview, OpenedBackup, RestoreOutcome } from '../../bridge/views';
import { distinctMessages, type Message } from '../../messages/message';
import type { RestorePlan } from '../../restore/restore-as-vault';
import { conflictOf } from '../../vault/accounts/conflicts';
import {
  accountFinder,
  liveAccounts,
  NO_CONTENTS,
  type Contents,
  type StoredAccount,
} from '../../vault/document';
import type { ImportPlan } from '../../vault/accounts/import';
import { sameContent } from '../../vault/ordering';
import { deletedAccounts } from '../../vault/merge/tombstones';
import { labelsOf } from './labels';

const LISTED_IN_THE_OUTCOME: readonly Message['kind'][] = [
  'merge.settingsConflict',
  'merge.alternatives',
  'merge.deletedToTrash',
];

const notInTheOutcome = (warnings: readonly Message[]): Message[] =>
  warnings.filter(({ kind }) => !LISTED_IN_THE_OUTCOME.includes(kind));

export function openedView(backups: BackupSet, warnings = backups.warnings): OpenedBackup {
  const { opened, unopened, names } = backups;
  return {
    files: names.length,
    unopened,
    holds:
      opened.files > 0 ? { accounts: liveAccounts(opened.contents).length, savedAt: opened.savedAt } : null,
    warnings: distinctMessages(warnings).filter((warning) => !isAboutUnopened(warning)),
  };
}

export function newVaultPreview(backups: BackupSet, plan: RestorePlan): NewVaultPreview {
  const { document } = plan.file;
  return {
    ...openedView(backups, notInTheOutcome(plan.warnings)),
    holds: { accounts: liveAccounts(document).length, savedAt: plan.savedAt },
    password: plan.password,
    hasNewRecoveryKey: plan.newRecoveryKey !== undefined,
  };
}

export function mergePreview(
  backups: BackupSet,
  { arrivals, warnings }: Omit<ImportPlan, 'contents'>,
): MergePreview {
  return { ...openedView(backups, warnings), arrivals };
}

export function outcomeOf(
  { unopened, warnings }: OpenedBackup,
  after: Contents,
  before = NO_CONTENTS,
): RestoreOutcome {
  const earlier = accountFinder(before);
  const deleted = new Set(deletedAccounts(after));
  const live = liveAccounts(after);
  const toTrash = after.accounts.filter((account) => account.trashedAt !== null && !earlier(account));
  const hasNewConflict = (account: StoredAccount): boolean => {
    const [conflict, known] = [conflictOf(account), earlier(account)];
    return conflict !== undefined && !(known && sameContent(conflict, conflictOf(known)));
  };
  return {
    inUse: live.filter((account) => earlier(account)?.trashedAt !== null).map(labelsOf),
    trashed: toTrash.filter((account) => !deleted.has(account)).map(labelsOf),
    deleted: toTrash.filter((account) => deleted.has(account)).map(labelsOf),
    conflicts: live.filter(hasNewConflict).map(labelsOf),
    unopenedFiles: unopened.length,
    warnings: notInTheOutcome(warnings),
  };
}
