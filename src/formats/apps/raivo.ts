import * as z from 'zod';
import type { Format } from '../format';
import { readEntries } from '../input/entries';
import { flag, keyNumber, keyText, label, list, listsEntriesWith } from '../input/fields';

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

export const raivo: Format = {
  name: 'Raivo',
  recognises: ({ json }) => listsEntriesWith(json, 'secret', 'kind', 'timer'),
  read: ({ json }) =>
    readEntries(list.parse(json), ENTRY, (entry) => ({
      ...entry,
      secret: entry.secret,
      type: entry.kind,
      name: entry.account,
      period: entry.timer,
      favourite: entry.pinned,
    })),
};
