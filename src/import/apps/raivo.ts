import * as z from 'zod';
import type { RawImport } from '../raw-import';
import type { Source } from '../source';
import { readEntries } from './entries';
import { flag, keyNumber, keyText, label, list } from './fields';

const ENTRY = z.object({
  issuer: label,
  account: label,
  secret: keyText,
  kind: keyText,
  algorithm: keyText,
  digits: keyNumber,
  timer: keyNumber,
  counter: keyNumber,
  pinned: flag,
});

export function read({ json }: Source): RawImport {
  return readEntries(list.parse(json), ENTRY, (entry) => ({
    ...entry,
    secret: entry.secret,
    type: entry.kind,
    name: entry.account,
    period: entry.timer,
    favourite: entry.pinned,
  }));
}
