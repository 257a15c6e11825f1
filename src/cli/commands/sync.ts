import { isRefusal, Refusal } from '../../base/refusal';
import { counted } from '../../base/wording';
import { BackupSet } from '../../backup/folders/backup-set';
import { usablePlacement } from '../../backup/drives/drive';
import { labelOf } from '../../otp/account';
import { thisComputer } from '../../store/computer';
import { makeHome } from '../../store/home';
import { NOT_TAKEN_IN } from '../../sync/report';
import { vaultPresence } from '../../unlock/presence';
import { planRestore, restoreAsVault } from '../../restore/restore-as-vault';
import {
  checkComputerName,
  defaultComputerName,
  filesToJoin,
  otherVaultIn,
  planJoin,
  startSync,
  syncFolderIn,
} from '../../restore/join';
import type { UnlockedVault } from '../../unlock/unlocked-vault';
import { conflictOf } from '../../vault/accounts/conflicts';
import type { Credential } from '../../vault/keys/credential';
import { liveAccounts } from '../../vault/document';
import type { RecoveryKey } from '../../vault/keys/recovery-key';
import { UsageError, type Invocation, type Result, type Run } from '../command';
import { storedAccountJson } from '../describe-account';
import { openWith } from '../open-backups';
import { noteBackupTrouble, noteState, openVault } from '../open-vault';
import { note, noteRemarks } from '../output';
import { getCredential, orPasswordFile } from '../passwords';
import { arrivalLine, computerLines } from '../status-lines';
import { recoveryKeyLines } from './keys';
import { vaultCredential } from '../vault-credential';

/** What happened before the last round. */
interface Earlier {
  changed?: number;
  warnings?: string[];
  recoveryKey?: RecoveryKey;
}

const OTHER_PASSWORD = "The password of the folder's vault";

export const sync: Run = async (invocation) => {
  const [action, operand] = invocation.operands;
  const needsOperand = action === 'start' || action === 'dismiss' || action === 'forget';
  if (
    (!needsOperand && action !== undefined && action !== 'stop') ||
    needsOperand !== (operand !== undefined)
  )
    throw new UsageError('sync takes nothing, start FOLDER, dismiss NAME, forget NAME or stop.');
  if (invocation.options.name !== undefined && action !== 'start')
    throw new UsageError('--name is for sync start.');
  if (action === 'start') return start(invocation, await syncFolderIn(operand ?? ''));

  const vault = await openVault(invocation);
  if (action === 'stop') {
    await vault.sync.stop();
    return {
      json: {},
      lines: ['This computer no longer syncs. Its accounts stay, and the folder still gets backups.'],
    };
  }
  await vault.sync.run();
  if (action === 'dismiss') await vault.sync.dismiss(operand ?? '');
  if (action !== 'forget') return finish(vault, await settleKeys(vault, invocation));
  // Among them may be changes of that computer's that never arrived.
  const { problems } = vault.sync;
  await vault.sync.forget(operand ?? '');
  const advice =
    'If that computer was lost, run sparekey passwd and sparekey new-recovery-key. The accounts that it held stay only as safe ' +
    'as the old password.';
  return finish(vault, {
    warnings: [...problems.filter((problem) => problem.includes(NOT_TAKEN_IN)), advice],
  });
};

async function start(invocation: Invocation, folder: string): Promise<Result> {
  const { options, place } = invocation;
  const name = checkComputerName(options.name ?? (await currentName(invocation)));
  if ((await vaultPresence(place.home)) === 'none') {
    const files = await openToJoin(
      folder,
      await getCredential(options, orPasswordFile(options, 'from-password-file'), OTHER_PASSWORD),
    );
    await makeHome(place.home);
    await usablePlacement(folder, place.home);
    const plan = await planRestore(place, files);
    const { vault } = await restoreAsVault(place, plan);
    await startSync(vault, folder, name);
    return finish(vault, {
      changed: plan.file.document.accounts.length,
      warnings: plan.warnings,
      recoveryKey: plan.newRecoveryKey,
    });
  }

  const credential = await vaultCredential(invocation);
  const vault = await openVault(invocation, credential);
  const files = await otherVaultIn(folder, vault);
  if (files) await openOtherVault(files, invocation, credential);
  const joining = files && (await planJoin(vault, files));
  await startSync(vault, folder, name, joining);
  if (!joining) return finish(vault, await settleKeys(vault, invocation));
  const changed = joining.arrivals.filter(({ outcome }) => outcome !== 'duplicate').length;
  return finish(vault, { changed, warnings: joining.warnings, recoveryKey: joining.choice.newRecoveryKey });
}

/** By the backups, if the sync files are damaged. */
async function openToJoin(folder: string, credential: Credential): Promise<BackupSet> {
  let files = await filesToJoin(folder);
  await openWith(files, credential).catch(async (error: unknown) => {
    if (!isRefusal(error, 'damaged')) throw error;
    await openWith((files = await BackupSet.at(folder)), credential);
  });
  return files;
}

async function currentName({ place }: Invocation): Promise<string> {
  return (await thisComputer(place.home)).name ?? defaultComputerName();
}

async function openOtherVault(files: BackupSet, { options }: Invocation, own: Credential): Promise<void> {
  if (options['from-password-file'] !== undefined)
    return openWith(files, await getCredential(options, 'from-password-file', OTHER_PASSWORD));
  return openWith(files, own).catch((error: unknown) => {
    if (!isRefusal(error, 'wrong-password')) throw error;
    throw new Refusal(
      `Another vault syncs in ${files.path}; choose another folder, or join it by giving its password with --from-password-file.`,
    );
  });
}

/** Only here can a new recovery key be shown, so only this command ends a dispute. */
async function settleKeys({ sync: syncing }: UnlockedVault, { options }: Invocation): Promise<Earlier> {
  const given =
    options['from-password-file'] === undefined
      ? undefined
      : await getCredential(options, 'from-password-file', 'The new password');
  const plan = await syncing.planKeys(given).catch((error: unknown) => {
    if (given === undefined && isRefusal(error, 'password-needed')) return undefined;
    throw error;
  });
  if (plan) await syncing.acceptKeys(plan);
  return { recoveryKey: plan?.newRecoveryKey };
}

async function finish(
  vault: UnlockedVault,
  { changed = 0, warnings: earlier = [], recoveryKey }: Earlier,
): Promise<Result> {
  await vault.sync.run();
  const arrived = vault.sync.takeArrivals();
  const { computers = [], paused, folder } = vault.sync.report ?? {};
  const conflicts = liveAccounts(vault.store.document).filter(conflictOf);
  const json = {
    changed: changed + new Set(arrived.flatMap(({ accounts }) => accounts.map(({ id }) => id))).size,
    conflicts: conflicts.map(storedAccountJson),
    computers: computers.map(({ name, state }) => ({ name, state })),
    warnings: [
      ...new Set([...earlier, ...arrived.flatMap(({ warnings }) => warnings), ...vault.sync.problems]),
    ],
    ...(recoveryKey && { recoveryKey: recoveryKey.identity }),
  };
  noteRemarks(json);
  if (paused) note('Run sparekey sync --from-password-file FILE, or sparekey sync dismiss NAME.');
  const lines = [
    `${folder ?? ''}: ${counted(json.changed, 'account')} changed here.`,
    ...arrived.flatMap(arrivalLine),
    ...(computers.length > 0 ? computerLines(computers) : ['No other computer syncs there yet.']),
    ...conflicts.map((account) => `Conflict: ${labelOf(account)}`),
    ...(recoveryKey ? recoveryKeyLines(recoveryKey.identity, 'This is the new recovery key:') : []),
  ];
  const afterwards = async (): Promise<void> => {
    if (!paused) await noteBackupTrouble(vault.backups.catchUp());
    noteState(vault);
  };
  return { json, lines, afterwards };
}
