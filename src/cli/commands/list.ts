import { listUnknownAccounts } from '../../vault/accounts/unknown-accounts';
import { conflictOf } from '../../vault/accounts/conflicts';
import { matching } from '../../vault/accounts/query';
import type { Run } from '../command';
import { accountRow, storedAccountJson } from '../describe-account';
import { openVault } from '../open-vault';
import { table } from '../output';

export const list: Run = async (invocation) => {
  const { store, sync } = await openVault(invocation);
  const inTrash = invocation.options.trash ?? false;
  const wanted = store.document.accounts.filter(({ trashedAt }) => (trashedAt !== null) === inTrash);
  const unknown = matching(
    listUnknownAccounts(store.document).filter(({ trashed }) => trashed === inTrash),
    invocation.operands.join(' '),
  );
  const found = matching(wanted, invocation.operands.join(' '));
  const deletedOn = found.map((account) =>
    account.trashedAt === null ? undefined : sync.deletedOn(account),
  );
  const rows = found.map((account, index) => [
    ...accountRow(account),
    deletedOn[index] === undefined
      ? conflictOf(account)
        ? 'conflict'
        : ''
      : `deleted on ${deletedOn[index]}`,
  ]);
  return {
    json: [
      ...found.map((account, index) => ({ ...storedAccountJson(account), deletedOn: deletedOn[index] })),
      ...unknown.map(({ trashed: _trashed, ...account }) => ({ ...account, needsNewerSparekey: true })),
    ],
    lines: table([
      ...rows,
      ...unknown.map(({ issuer, name, type }) => [issuer, name, type, 'needs a newer Sparekey']),
    ]),
  };
};
