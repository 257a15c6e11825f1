// What the user must be told after states were combined.
import { shortList, type Message } from '../../messages/message';
import { labelOf } from '../../otp/account';
import { conflictOf, otherLabelsOf } from '../accounts/conflicts';
import { counterOf } from '../accounts/counter';
import { accountFinder, type Contents, type StoredAccount } from '../document';
import type { CodeSettings } from '../accounts/fields';
import { matching } from '../accounts/query';
import { unknownAccountsInUse } from '../accounts/unknown-accounts';
import { settingsOf } from '../accounts/versions';
import { sameContent } from '../ordering';
import { deletedAccounts } from './tombstones';

export function describeSettings({ algorithm, digits, period }: CodeSettings): Message {
  return period === undefined
    ? { kind: 'account.counterSettings', algorithm, digits }
    : { kind: 'account.timeSettings', algorithm, digits, period };
}

/** A message for each account whose codes are no longer those that `before` gave. */
export function changedCodes(before: Contents, after: Contents): Message[] {
  const find = accountFinder(after);
  const messages: Message[] = [];
  for (const then of before.accounts) {
    const now = find(then);
    if (!now || now === then) continue;
    const [account, from, to] = [labelOf(now), settingsOf(then), settingsOf(now)];
    if (!sameContent(from, to))
      messages.push({
        kind: 'merge.settingsChanged',
        account,
        from: describeSettings(from),
        to: describeSettings(to),
      });
    const [counterThen = 0, counterNow = 0] = [then, now].map(counterOf);
    if (counterNow < counterThen)
      messages.push({ kind: 'merge.counterLowered', account, from: counterThen, to: counterNow });
  }
  return messages;
}

export function settingsConflictWarning(account: StoredAccount): Message | undefined {
  const others = conflictOf(account)?.settings ?? [];
  if (others.length === 0) return undefined;
  return {
    kind: 'merge.settingsConflict',
    account: labelOf(account),
    used: describeSettings(settingsOf(account)),
    others: others.map(describeSettings),
  };
}

/** Empty unless the vault has accounts in use that this Sparekey can give no codes for. */
export function unknownAccountsWarning(contents: Contents, query = ''): Message[] {
  const names = matching(unknownAccountsInUse(contents), query).map(labelOf);
  return names.length > 0
    ? [{ kind: 'vault.unknownAccounts', count: names.length, accounts: shortList(names) }]
    : [];
}

/** The conflicts and the deleted accounts that `after` has and `before` had not. */
export function newToDecide(before: Contents, after: Contents): Message[] {
  const find = accountFinder(before);
  const warnings: Message[] = [];
  const withAlternatives: StoredAccount[] = [];
  for (const account of after.accounts) {
    const conflict = conflictOf(account);
    const others = otherLabelsOf(account);
    if (!conflict && others.length === 0) continue;
    const earlier = find(account);
    if (others.length > 0 && !(earlier && sameContent(others, otherLabelsOf(earlier))))
      warnings.push({ kind: 'merge.renamedTwice', account: labelOf(account), others: others.map(labelOf) });
    if (!conflict) continue;
    const known = earlier && conflictOf(earlier);
    const onSettings = settingsConflictWarning(account);
    if (onSettings && !sameContent(conflict.settings, known?.settings)) warnings.push(onSettings);
    if (
      conflict.notes.length + conflict.groups.length >
      (known?.notes.length ?? 0) + (known?.groups.length ?? 0)
    )
      withAlternatives.push(account);
  }
  const deleted = deletedAccounts(after).filter((account) => !find(account));
  if (withAlternatives.length > 0)
    warnings.push({ kind: 'merge.alternatives', accounts: shortList(withAlternatives.map(labelOf)) });
  if (deleted.length > 0)
    warnings.push({
      kind: 'merge.deletedToTrash',
      count: deleted.length,
      accounts: shortList(deleted.map(labelOf)),
    });
  return warnings;
}
