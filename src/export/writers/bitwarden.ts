import { randomUUID } from 'node:crypto';
import { labelText } from '../../otp/account';
import { writeUri } from '../../otp/write-uri';
import type { Writer } from './writer';

const LOGIN_TYPE = 1;

export const writeBitwarden: Writer = (accounts) => {
  // An item is in one folder at most.
  const folderIds = new Map(
    accounts.flatMap(({ groups }) => groups.slice(0, 1)).map((name) => [name, randomUUID()]),
  );
  const items = accounts.map((account) => ({
    id: randomUUID(),
    folderId: folderIds.get(account.groups[0] ?? '') ?? null,
    name: account.issuer || labelText(account),
    type: LOGIN_TYPE,
    favorite: account.favourite,
    notes: account.note || null,
    login: {
      totp: account.type === 'steam' ? `steam://${account.secret}` : writeUri(account),
      username: account.name,
    },
  }));
  // KeePassXC reads nothing from a file without this list, even when it would be empty.
  const folders = [...folderIds].map(([name, id]) => ({ id, name }));
  return JSON.stringify({ encrypted: false, folders, items }, null, 2);
};
