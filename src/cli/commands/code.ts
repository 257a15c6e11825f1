import { askApp } from '../../codes/client';
import { t } from '../../messages/english';
import { UsageError, type Run } from '../command';
import { note, noteRemarks, table } from '../output';

export const code: Run = async (invocation) => {
  const { options, operands, device } = invocation;
  if (options.at !== undefined && !/^\d{1,12}(\.\d+)?$/.test(options.at)) {
    throw new UsageError('--at takes a time in Unix seconds, such as 1700000000.');
  }
  const query = operands.length > 0 ? operands.join(' ') : undefined;
  const needsVault = options['password-file'] !== undefined || options.at !== undefined || options.next;
  const { codes, warnings, correctionSeconds } =
    (needsVault ? undefined : await askApp(device.home, query)) ??
    (await (await import('../codes-from-vault')).codesFromVault(invocation, query));

  noteRemarks({ warnings });
  if (correctionSeconds !== 0) note(t('cli.clockCorrected', { seconds: correctionSeconds }));
  const rows = codes.map((entry) =>
    codes.length === 1 ? [entry.code] : [entry.code, entry.issuer, entry.name],
  );
  return { json: codes, lines: table(rows) };
};
