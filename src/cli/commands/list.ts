import { conflictOf } from '../../vault/accounts/conflicts';
import { matching } from '../../vault/accounts/query';
import type { Run } from '../command';
import { accountRow, storedAccountJson } from '../describe-account';
import { openVault } from '../open-vault';
import { table } from '../output';

export const list: Run = async (invocation) => {
  const { store, sync } = await openVault(invocation);
  const { accounts } = store.document;
  const wanted = accounts.filter(
    ({ trashedAt }) => (trashedAt !== null) === (invocation.options.trash ?? false),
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
    json: found.map((account, index) => ({ ...storedAccountJson(account), deletedOn: deletedOn[index] })),
    lines: table(rows),
  };
};
