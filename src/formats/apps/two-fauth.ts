import * as z from 'zod';
import { splitUri } from '../../otp/uri';
import type { Format } from '../format';
import { newerVersionWarning, readEntries } from '../input/entries';
import { hasFields, keyNumber, keyText, label, list } from '../input/fields';

const FILE = z.object({ schema: keyNumber, data: list });
// `legacy_uri` is the link as first scanned, which later edits leave behind, so it is not read.
const ITEM = z.object({
  uri: label,
  otp_type: keyText,
  service: label,
  account: label,
  secret: keyText,
  algorithm: keyText,
  digits: keyNumber,
  period: keyNumber,
  counter: keyNumber,
});

export const twoFAuth: Format = {
  name: '2FAuth',
  recognises: ({ json }) => hasFields(json, 'app', 'data') && /^2fauth/i.test(label.parse(json.app)),
  read({ json }) {
    const { schema, data } = FILE.parse(json);
    const findings = readEntries(data, ITEM, (item) => {
      if (item.uri) return splitUri(item.uri).draft;
      const type = item.otp_type === 'steamtotp' ? 'steam' : item.otp_type;
      return { ...item, secret: item.secret, type, issuer: item.service, name: item.account };
    });
    if (Number(schema) > 1) findings.warnings.push(newerVersionWarning('2FAuth'));
    return findings;
  },
};
