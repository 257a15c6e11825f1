import * as z from 'zod';
import { Refusal } from '../../base/refusal';
import type { Format } from '../format';
import { readEntries } from '../input/entries';
import { flag, hasFields, keyNumber, keyText, label, labels, list, pin } from '../input/fields';

const VERSION = 1;

const ACCOUNT = z.object({
  type: keyText,
  issuer: label,
  name: label,
  secret: keyText,
  algorithm: keyText,
  digits: keyNumber,
  period: keyNumber,
  counter: keyNumber,
  pin,
  groups: labels,
  note: label,
  favourite: flag,
  trashedAt: label,
});

/** A vault or backup in the clear, as `age -d` prints it. */
export const sparekey: Format = {
  name: 'Sparekey',
  recognises: ({ json }) => hasFields(json, 'format') && json.format === 'sparekey',
  read({ json }) {
    if (z.object({ version: z.number() }).parse(json).version > VERSION) {
      throw new Refusal('This file is from a newer Sparekey; update Sparekey to read it.', 'newer-version');
    }
    return readEntries(z.object({ accounts: list }).parse(json).accounts, ACCOUNT, (account) => ({
      ...account,
      secret: account.secret,
      trashed: account.trashedAt !== '',
    }));
  },
};
