// Microsoft Authenticator has no export. This is its database, from a rooted phone.
import * as z from 'zod';
import type { Draft } from '../../otp/uri';
import type { RawImport } from '../raw-import';
import { readEntries } from './entries';
import { keyNumber, label, list } from './fields';
import type { Source } from '../source';
import { readTables } from '../syntax/sqlite';

const KIND = { other: 0, personal: 1 };

const ROW = z.object({ name: label, username: label, oath_secret_key: label, account_type: keyNumber });

export async function read({ bytes }: Source): Promise<RawImport> {
  const { tables, warnings } = await readTables(bytes);
  const content = tables.get('accounts');
  const raw = readEntries(list.parse(content), ROW, draftOf);
  return { ...raw, warnings, content, ignoredKeys: ['encrypted_oath_secret_key'] };
}

function draftOf(row: z.infer<typeof ROW>): Draft {
  const draft = { issuer: row.name, name: row.username, secret: row.oath_secret_key };
  if (draft.secret === '')
    return {
      ...draft,
      problem: { kind: 'entry.microsoftPushOnly' },
    };
  if (Number(row.account_type) === KIND.other) return draft;
  if (Number(row.account_type) === KIND.personal) return { ...draft, encoding: 'base64', digits: 8 };
  return {
    ...draft,
    problem: { kind: 'entry.microsoftWorkAccount' },
  };
}
