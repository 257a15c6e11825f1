// The core tells of a restore in sentences. The window draws some of that as lists, and gets only the other sentences.
import { t } from '../../messages/english';
import { asMessage, type Name } from '../../messages/message';
import type { BackupSet } from '../../backup/folders/backup-set';
import { explainUnopened } from '../../vault/file/unopened';
import type { MergePreview, NewVaultPreview, OpenedBackup, RestoreOutcome } from '../../bridge/views';
import { resultOf } from '../../import/found';
import type { RestorePlan } from '../../restore/restore-as-vault';
import { newToDecide } from '../../vault/merge/announcements';
import { PASSWORD_DISPUTED } from '../../vault/keys/choose-keys';
import { conflictOf } from '../../vault/accounts/conflicts';
import { accountFinder, liveAccounts, type Contents, type StoredAccount } from '../../vault/document';
import type { Arrival } from '../../vault/accounts/import';
import { sameContent } from '../../vault/ordering';
import { deletedAccounts } from '../../vault/merge/tombstones';
import { labelsOf } from './labels';

const NOTHING: Contents = { accounts: [], tombstones: [] };

function without(warnings: readonly string[], told: readonly string[]): string[] {
  return [...new Set(warnings)].filter((warning) => !told.includes(warning));
}

export function openedView(backups: BackupSet, warnings = backups.warnings): OpenedBackup {
  const { opened, unopened, names } = backups;
  return {
    files: names.length,
    unopened,
    holds:
      opened.files > 0 ? { accounts: liveAccounts(opened.contents).length, savedAt: opened.savedAt } : null,
    warnings: without(warnings, explainUnopened(unopened, names.length)),
  };
}

export function newVaultPreview(backups: BackupSet, plan: RestorePlan): NewVaultPreview {
  const { document } = plan.file;
  // The window has a new password chosen before it restores, and says why there.
  const told = [PASSWORD_DISPUTED, ...newToDecide(NOTHING, document)];
  return {
    ...openedView(backups, without(plan.warnings, told)),
    holds: { accounts: liveAccounts(document).length, savedAt: plan.savedAt },
    password: plan.password,
    hasNewRecoveryKey: plan.newRecoveryKey !== undefined,
  };
}

export function mergePreview(
  backups: BackupSet,
  { arrivals, warnings }: { arrivals: Arrival[]; warnings: readonly Name[] },
): MergePreview {
  const counts = resultOf({ contents: NOTHING, arrivals, warnings: [] }, []).warnings;
  return {
    ...openedView(
      backups,
      without(
        warnings.map((one) => t(asMessage(one))),
        counts.map((one) => t(one)),
      ),
    ),
    arrivals,
  };
}

export function outcomeOf(
  { unopened, warnings }: OpenedBackup,
  after: Contents,
  before = NOTHING,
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
    warnings: without(warnings, newToDecide(before, after)),
  };
}
