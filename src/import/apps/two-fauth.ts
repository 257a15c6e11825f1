import * as z from 'zod';
import { splitUri } from '../../otp/uri';
import type { RawImport } from '../raw-import';
import type { Source } from '../source';
import { newerVersionWarning, readEntries } from './entries';
import { keyNumber, keyText, label, list } from './fields';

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

export function read({ json }: Source): RawImport {
  const { schema, data } = FILE.parse(json);
  const raw = readEntries(data, ITEM, (item) => {
    if (item.uri) return splitUri(item.uri).draft;
    const type = item.otp_type === 'steamtotp' ? 'steam' : item.otp_type;
    return { ...item, secret: item.secret, type, issuer: item.service, name: item.account };
  });
  if (Number(schema) > 1) raw.warnings.push(newerVersionWarning('2FAuth'));
  return { ...raw, ignoredKeys: ['legacy_uri'] };
}
