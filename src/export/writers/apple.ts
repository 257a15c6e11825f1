import { labelText } from '../../otp/account';
import { writeUri } from '../../otp/write-uri';
import { csvRow } from './csv';
import type { Writer } from './writer';

export const writeAppleCsv: Writer = (accounts) => {
  const rows = accounts.map((account) =>
    csvRow([account.issuer || labelText(account), '', account.name, '', account.note, writeUri(account)]),
  );
  return ['Title,URL,Username,Password,Notes,OTPAuth', ...rows, ''].join('\n');
};
