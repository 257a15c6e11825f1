import { isRefusal, Refusal } from '../../base/refusal';
import { openBackupAt, withRollbackWarning, type FoundBackup } from '../../backup/find-backup';
import { BrokenVault, giveUpOnVault, UnlockedVault, vaultPresence } from '../../unlocked/unlocked-vault';
import { importInto } from '../../transfer/found';
import { foundInBackup } from '../../transfer/read-source';
import type { Credential } from '../../vault/credential';
import { UsageError, type Invocation, type Result, type Run } from '../command';
import { reportImport } from '../import-report';
import { acceptReading, backUp, vaultCredential } from '../open-vault';
import { note } from '../output';
import { getCredential, getNewPassword, orPasswordFile } from '../passwords';

export const restore: Run = async (invocation) => {
  const { options, place } = invocation;
  if ((await vaultPresence(place.home)) !== 'present') {
    const option = orPasswordFile(options, 'from-password-file');
    const credential = await getCredential(options, option, "The backup's password or recovery key");
    return adopt(invocation, await openAndAdvise(invocation.operands[0] ?? '', credential));
  }

  const credential = await vaultCredential(invocation);
  const vault = await UnlockedVault.unlock(place, credential).catch((error: unknown) => {
    if (error instanceof BrokenVault) return error;
    if (!isRefusal(error, 'wrong-password')) throw error;
    if (options.force) return giveUpOnVault(place.home);
    throw new Refusal(
      "The vault's password is wrong; try again, or add --force to set the vault aside and restore in its place.",
    );
  });
  const backup = await openBackup(invocation, credential);
  if (vault instanceof BrokenVault) return adopt(invocation, backup, vault);
  acceptReading(credential, vault);
  if (options['new-password-file'] !== undefined) {
    throw new UsageError('--new-password-file is for a restore with no vault yet; use sparekey passwd.');
  }
  const found = { ...foundInBackup(backup.file.document), warnings: backup.warnings };
  const result = reportImport(await importInto(vault.store, [found]));
  await backUp(vault);
  return result;
};

async function openAndAdvise(path: string, credential: Credential): Promise<FoundBackup> {
  const backup = await openBackupAt(path, credential);
  acceptReading(credential, backup.file);
  return backup;
}

/** Most backups open with the vault's own password, so that is tried before asking for another. */
async function openBackup(
  { operands: [path = ''], options }: Invocation,
  own: Credential,
): Promise<FoundBackup> {
  if (options['from-password-file'] === undefined) {
    try {
      return await openAndAdvise(path, own);
    } catch (error) {
      if (!isRefusal(error, 'wrong-password')) throw error;
    }
  }
  return openAndAdvise(path, await getCredential(options, 'from-password-file', "The backup's own password"));
}

async function adopt(
  { options, place }: Invocation,
  backup: FoundBackup,
  broken?: BrokenVault,
): Promise<Result> {
  const newPassword =
    options['new-password-file'] === undefined
      ? undefined
      : await getNewPassword(options, 'new-password-file', 'The new password');
  const { warnings } = await withRollbackWarning(backup, place.home);
  const { vault, setAside } = await UnlockedVault.adopt(place, backup.file, broken);
  if (newPassword !== undefined) await vault.store.changePassword(newPassword);
  else if (vault.openedWith === 'recovery-key')
    note('If the password is forgotten, set one with sparekey passwd.');
  await backUp(vault);
  if ((await vault.backups.ledger()).destinations.length === 0) {
    note('This computer has no backup folder yet; choose one with sparekey folder add PATH.');
  }
  return reportImport({
    added: backup.file.document.accounts.length,
    duplicates: 0,
    skipped: [],
    warnings: setAside ? [...warnings, `The old vault was set aside as ${setAside}.`] : warnings,
  });
}
