import { Refusal } from '../../base/refusal';
import { counted } from '../../base/wording';
import { t } from '../../messages/english';
import { encryptionOf, RECEIVING_APPS } from '../../export/receivers/receiving-apps';
import { sortOut } from '../../export/write';
import type { Account, Skipped } from '../../otp/account';
import { buildExport, saveExport } from '../../export/export';
import type { ExportFormat } from '../../export/export-formats';
import { asAccount, liveAccounts } from '../../vault/document';
import { matching } from '../../vault/accounts/query';
import { UsageError, type Invocation, type Result, type Run } from '../command';
import { chosenFormat } from '../export-names';
import { skippedJson } from '../import-report';
import { openVault } from '../open-vault';
import { note, noteRemarks } from '../output';
import { getNewPassword } from '../passwords';

export const exportAccounts: Run = async (invocation) => {
  const { options, place } = invocation;
  const format = chosenFormat(options);
  if (options['dry-run']) return dryRun(format, await chosenAccounts(invocation));
  if (!options.out) throw new UsageError('export needs --out with the path to write.');
  const encryption = format === 'paper' ? 'never' : encryptionOf(format);
  const hasPassword = options['to-password-file'] !== undefined;
  const encrypted = hasPassword || !options.plaintext || encryption === 'always';
  if (encrypted && encryption === 'never') {
    throw new Refusal({ kind: 'export.needsPlaintext' });
  }

  const accounts = await chosenAccounts(invocation);
  const announced = announce(format, accounts);
  const question =
    encryption === 'always' ? 'A password for the export' : 'Without --plaintext, a password for the export';
  const password = encrypted ? await getNewPassword(options, 'to-password-file', question) : undefined;

  const { output, exported, skipped } = await buildExport(format, accounts, { password, now: place.clock() });
  await saveExport(options.out, output, place.home, options.force ?? false);
  // A code that cannot be drawn shows only now, and is listed after the others.
  noteRemarks({ skipped: skipped.slice(announced.length) });
  if (!encrypted)
    note(
      t(format === 'paper' ? 'export.deleteAfterPrinting' : 'export.deleteAfterImport', {
        path: options.out,
      }),
    );
  if (format !== 'paper' && exported > 0) {
    const { steps, stepsUnencrypted = steps } = RECEIVING_APPS[format];
    note(t(encrypted ? steps : stepsUnencrypted));
  }
  return {
    json: { exported, skipped: skipped.map(skippedJson) },
    lines: [`Exported ${counted(exported, 'account')} to ${options.out}.`],
  };
};

function dryRun(format: ExportFormat, accounts: Account[]): Result {
  const skipped = announce(format, accounts);
  const exported = accounts.length - skipped.length;
  return {
    json: { exported, skipped: skipped.map(skippedJson) },
    lines: [`Would export ${counted(exported, 'account')}.`],
  };
}

async function chosenAccounts(invocation: Invocation): Promise<Account[]> {
  const { operands } = invocation;
  const { document } = (await openVault(invocation)).store;
  const live = liveAccounts(document);
  const accounts = matching(live, operands.join(' ')).map(asAccount);
  if (accounts.length === 0 && operands.length > 0) throw new Refusal({ kind: 'export.noMatch' });
  const trashed = document.accounts.length - live.length;
  if (trashed > 0) note(t('export.trashLeftOut', { count: trashed }));
  return accounts;
}

/** Names what the app cannot take before anything is asked or written, and returns that. */
function announce(format: ExportFormat, accounts: Account[]): Skipped[] {
  if (format === 'paper') return [];
  const { skipped, cautions } = sortOut(format, accounts);
  noteRemarks({ skipped, warnings: cautions });
  return skipped;
}
