import { counted, utcMinute } from '../../base/wording';
import { openBackupAt } from '../../backup/find-backup';
import { listSnapshots } from '../../store/history';
import type { UnlockedVault } from '../../unlocked/unlocked-vault';
import type { Ledger } from '../../backup/ledger';
import { labelOf } from '../../otp/account';
import { liveAccounts, type VaultDocument } from '../../vault/document';
import { UsageError, type Result, type Run } from '../command';
import { acceptReading, openVault } from '../open-vault';
import { noteRemarks, table } from '../output';
import { getCredential } from '../passwords';
import { statusLines } from '../status-lines';

function summary(document: VaultDocument): string {
  const trashed = document.accounts.length - liveAccounts(document).length;
  const held =
    counted(document.accounts.length, 'account') + (trashed > 0 ? ` (${trashed} in the trash)` : '');
  return `${held}, as of ${utcMinute(document.savedAt)}`;
}

export const backup: Run = async (invocation) => {
  const [path = ''] = invocation.operands;
  const { backups, store } = await openVault(invocation);
  const accounts = await backups.writeFile(path, { replace: invocation.options.force });
  return { json: { accounts }, lines: [`Wrote ${path} and read it back: ${summary(store.document)}.`] };
};

export const verify: Run = async ({ operands: [path = ''], options }) => {
  const credential = await getCredential(options, 'password-file', "The backup's password");
  const found = await openBackupAt(path, credential);
  acceptReading(credential, found.file);
  noteRemarks(found);
  const { document } = found.file;
  return {
    json: { accounts: document.accounts.length },
    lines: [`${path} opens: ${summary(document)}.`],
  };
};

async function statusOf(vault: UnlockedVault, ledger: Ledger): Promise<Result> {
  const report = vault.safety(ledger);
  const snapshots = (await listSnapshots(vault.place.home)).length;
  return { json: { ...report, snapshots }, lines: statusLines(report, snapshots) };
}

export const status: Run = async (invocation) => {
  const vault = await openVault(invocation);
  return statusOf(vault, await vault.backups.catchUp({ audit: true }));
};

export const folder: Run = async (invocation) => {
  const [action, path = ''] = invocation.operands;
  if (action !== 'add' && action !== 'remove') throw new UsageError('folder takes add PATH or remove PATH.');
  const vault = await openVault(invocation);
  return statusOf(
    vault,
    await (action === 'add' ? vault.backups.addFolder(path) : vault.backups.forget(path)),
  );
};

export const drill: Run = async (invocation) => {
  const { backups } = await openVault(invocation);
  const credential = await getCredential(
    invocation.options,
    'from-password-file',
    "The backup's password or recovery key",
  );
  const [path = ''] = invocation.operands;
  const { file, warnings, lacking } = await backups.drill(path, credential);
  acceptReading(credential, file);
  noteRemarks({ warnings });
  return {
    json: {
      accounts: file.document.accounts.length,
      lacking: lacking.map(({ issuer, name }) => ({ issuer, name })),
    },
    lines: [
      `${path} restores: ${summary(file.document)}.`,
      lacking.length === 0
        ? 'It holds every account in the vault.'
        : `It lacks ${counted(lacking.length, 'account')}:`,
      ...lacking.map((account) => `  ${labelOf(account)}`),
    ],
  };
};

export const history: Run = async ({ place }) => {
  const snapshots = (await listSnapshots(place.home)).map(({ at, path }) => ({ at, path }));
  return { json: snapshots, lines: table(snapshots.map(({ at, path }) => [utcMinute(at), path])) };
};
