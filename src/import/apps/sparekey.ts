import * as z from 'zod';
import { Refusal } from '../../base/refusal';
import { FORMAT_VERSION } from '../../vault/document';
import type { RawImport } from '../raw-import';
import type { Source } from '../source';
import { readEntries } from './entries';
import { flag, keyNumber, keyText, label, labels, list, pin } from './fields';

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

const severalVersions = z.object({ versions: z.array(z.unknown()).min(2) });
const IN_CONFLICT = z.object({
  edits: z.union([z.object({ settings: severalVersions }), z.object({ note: severalVersions })]),
});

/** An unencrypted vault or backup, as `age -d` prints it. */
export function read({ json }: Source): RawImport {
  if (z.object({ version: z.number() }).parse(json).version > FORMAT_VERSION) {
    throw new Refusal({ kind: 'unreadable.newerSparekey' }, 'newer-version');
  }
  const { accounts } = z.object({ accounts: list }).parse(json);
  const raw = readEntries(accounts, ACCOUNT, (account) => ({
    ...account,
    secret: account.secret,
    trashed: account.trashedAt !== '',
  }));
  if (accounts.some((account) => IN_CONFLICT.safeParse(account).success))
    raw.warnings.push({ kind: 'import.conflictsLeftOut' });
  return { ...raw, ignoredKeys: ['edits', 'tombstones', 'facts', 'password', 'recovery'] };
}
