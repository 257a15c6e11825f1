import * as z from 'zod';
import type { RawImport } from '../raw-import';
import type { Source } from '../source';
import { readEntries } from './entries';
import { flag, keyNumber, keyText, label, list, namesById } from './fields';

// "Other accounts" and "Favorites", which are not the user's own groups.
const BUILT_IN_FOLDERS = ['0', '1'];

const FILE = z.object({ accounts: list, folders: z.unknown().optional() });
const ACCOUNT = z.object({
  issuerName: label,
  userName: label,
  secret: keyText,
  algorithm: keyText,
  digits: keyNumber,
  timeStep: keyNumber,
  isFavorite: flag,
  folderData: z.object({ folderId: label }).optional().catch(undefined),
});

export function read({ json }: Source): RawImport {
  const { accounts, folders } = FILE.parse(json);
  const groupNames = namesById(folders);
  for (const id of BUILT_IN_FOLDERS) groupNames.delete(id);
  return readEntries(accounts, ACCOUNT, (account) => ({
    ...account,
    secret: account.secret,
    issuer: account.issuerName,
    name: account.userName,
    period: account.timeStep,
    favourite: account.isFavorite,
    groups: [groupNames.get(account.folderData?.folderId ?? '') ?? ''],
  }));
}
