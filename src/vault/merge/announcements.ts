// What the user must be told after states were combined.
import { counted, listed } from '../../base/wording';
import { labelOf } from '../../otp/account';
import { conflictOf } from '../accounts/conflicts';
import { counterOf } from '../accounts/counter';
import { accountFinder, type CodeSettings, type Contents, type StoredAccount } from '../document';
import { settingsOf } from '../accounts/versions';
import { sameContent } from '../ordering';
import { deletedAccounts } from './tombstones';

export function describeSettings({ algorithm, digits, period }: CodeSettings): string {
  return [algorithm, `${digits} digits`, ...(period === undefined ? [] : [`${period} s`])].join(', ');
}

/** A sentence for each account whose codes are no longer those that `before` gave. */
export function changedCodes(before: Contents, after: Contents): string[] {
  const find = accountFinder(after);
  return before.accounts.flatMap((then) => {
    const now = find(then);
    if (!now || now === then) return [];
    const [from = '', to] = [then, now].map((account) => describeSettings(settingsOf(account)));
    const [counterThen = 0, counterNow = 0] = [then, now].map(counterOf);
    return [
      ...(from === to ? [] : [`The code settings of ${labelOf(now)} changed from ${from} to ${to}.`]),
      ...(counterNow < counterThen
        ? [`The counter of ${labelOf(now)} was corrected from ${counterThen} to ${counterNow}.`]
        : []),
    ];
  });
}

export function settingsConflictWarning(account: StoredAccount): string | undefined {
  const others = conflictOf(account)?.settings ?? [];
  if (others.length === 0) return undefined;
  return (
    `${labelOf(account)} has conflicting code settings: it uses ${describeSettings(settingsOf(account))}, ` +
    `and also keeps ${others.map(describeSettings).join(' and ')}; choose in the app or with sparekey edit.`
  );
}

/** The conflicts and the deleted accounts that `after` has and `before` had not. */
export function newToDecide(before: Contents, after: Contents): string[] {
  const find = accountFinder(before);
  const warnings: string[] = [];
  const withAlternatives: StoredAccount[] = [];
  for (const account of after.accounts) {
    const conflict = conflictOf(account);
    if (!conflict) continue;
    const earlier = find(account);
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
  const named = (accounts: StoredAccount[]): string => listed(accounts.map(labelOf));
  if (withAlternatives.length > 0)
    warnings.push(
      `Older backups have another note or other groups for ${named(withAlternatives)}; keep or dismiss them in the app.`,
    );
  if (deleted.length > 0)
    warnings.push(
      `${counted(deleted.length, 'account')} that had been deleted for good went to the trash: ${named(deleted)}.`,
    );
  return warnings;
}
