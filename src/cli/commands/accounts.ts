import { Refusal } from '../../base/refusal';
import { codeAt } from '../../otp/code';
import { readClockCorrection } from '../../store/clock-correction';
import { settingsConflictWarning } from '../../vault/announcements';
import { conflictOf } from '../../vault/conflicts';
import { liveAccounts } from '../../vault/document';
import { findAccount, stepCounter } from '../../vault/edits';
import { matching } from '../../vault/query';
import { UsageError, type Run } from '../command';
import { accountRow, storedAccountJson } from '../describe-account';
import { backUp, openVault, takeInFirst } from '../open-vault';
import { note, noteRemarks, table } from '../output';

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

export const code: Run = async (invocation) => {
  const { options, operands, place } = invocation;
  if (options.at !== undefined && !/^\d{1,12}(\.\d+)?$/.test(options.at)) {
    throw new UsageError('--at takes a time in Unix seconds, such as 1700000000.');
  }
  const vault = await openVault(invocation);
  if (options.next) await takeInFirst(vault);
  let found = matching(liveAccounts(vault.store.document), operands.join(' '));
  if (found.length === 0 && operands.length > 0) throw new Refusal('No account matches; see sparekey list.');

  if (options.next) {
    const [only, another] = found;
    if (!only || another)
      throw new Refusal('--next needs a query that matches exactly one account; see sparekey list.');
    await vault.store.update(stepCounter(only.id));
    found = [findAccount(vault.store.document, only.id)];
    await backUp(vault);
  }

  noteRemarks({ warnings: found.flatMap((account) => settingsConflictWarning(account) ?? []) });
  const correction = options.at === undefined ? await readClockCorrection(place.home) : 0;
  if (correction !== 0) note(`The clock is corrected by ${correction} s, as set in the app.`);
  const time = options.at === undefined ? place.clock() + correction * 1000 : Number(options.at) * 1000;
  const codes = found.map((account) => ({
    issuer: account.issuer,
    name: account.name,
    code: codeAt(account, time),
  }));
  const rows = codes.map((entry) =>
    codes.length === 1 ? [entry.code] : [entry.code, entry.issuer, entry.name],
  );
  return { json: codes, lines: table(rows) };
};
