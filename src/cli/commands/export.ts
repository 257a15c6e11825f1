import { Refusal } from '../../base/refusal';
import { counted } from '../../base/wording';
import { buildExport, saveExport } from '../../transfer/export';
import { canEncrypt, EXPORT_FORMATS } from '../../transfer/export-formats';
import { asAccount, liveAccounts } from '../../vault/document';
import { matching } from '../../vault/query';
import { UsageError, type Run } from '../command';
import { openVault } from '../open-vault';
import { note, noteRemarks } from '../output';
import { getNewPassword } from '../passwords';

export const exportAccounts: Run = async (invocation) => {
  const { options, operands, place } = invocation;
  const format = EXPORT_FORMATS.find((known) => known === options.format);
  if (!format) throw new UsageError(`export needs --format with one of ${EXPORT_FORMATS.join(', ')}.`);
  if (!options.out) throw new UsageError('export needs --out with the path to write.');
  const hasPassword = options['to-password-file'] !== undefined;
  if (!canEncrypt(format) && (hasPassword || !options.plaintext)) {
    throw new Refusal(
      `A ${format} export cannot be encrypted; give --plaintext and no password to write it anyway.`,
    );
  }

  const { document } = (await openVault(invocation)).store;
  const live = liveAccounts(document);
  const accounts = matching(live, operands.join(' ')).map(asAccount);
  if (accounts.length === 0 && operands.length > 0)
    throw new Refusal('No account matches; see sparekey list.');
  const encrypted = hasPassword || !options.plaintext;
  const question = 'Without --plaintext, a password for the export';
  const password = encrypted ? await getNewPassword(options, 'to-password-file', question) : undefined;

  const { output, exported, skipped } = await buildExport(format, accounts, { password, now: place.clock() });
  await saveExport(options.out, output, place.home, options.force ?? false);
  noteRemarks({ skipped });
  const trashed = document.accounts.length - live.length;
  if (trashed > 0) note(`The trash (${counted(trashed, 'account')}) is not exported.`);
  if (!encrypted) note(`${options.out} holds the secrets unencrypted: delete it when it has served.`);
  return {
    json: { exported, skipped },
    lines: [`Exported ${counted(exported, 'account')} to ${options.out}.`],
  };
};
