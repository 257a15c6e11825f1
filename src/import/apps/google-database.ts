// Older versions of Google Authenticator kept their accounts unencrypted.
import * as z from 'zod';
import type { RawImport } from '../raw-import';
import { labelsOfTitle, readEntries } from './entries';
import { keyNumber, keyText, label, list, numbered } from './fields';
import type { Source } from '../source';
import { readTables } from '../syntax/sqlite';

const TYPES = ['totp', 'hotp'];

const ROW = z.object({
  email: label,
  issuer: label,
  secret: keyText,
  type: keyNumber,
  counter: keyNumber,
  isencrypted: keyNumber,
});

export async function read({ bytes }: Source): Promise<RawImport> {
  const { tables, warnings } = await readTables(bytes);
  const content = tables.get('accounts');
  const raw = readEntries(list.parse(content), ROW, (row) => ({
    ...labelsOfTitle(row.email, row.issuer),
    secret: row.secret,
    type: numbered(TYPES, row.type),
    counter: row.counter,
    problem: Number(row.isencrypted) === 1 ? { kind: 'entry.googleLocked' } : undefined,
  }));
  return { ...raw, warnings, content };
}
