import { Refusal } from '../base/refusal';
import type { Message } from '../messages/message';
import type { Labels } from '../otp/account';
import { codeAt } from '../otp/code';
import { settingsConflictWarning, unknownAccountsWarning } from '../vault/merge/announcements';
import { liveAccounts, type Contents, type StoredAccount } from '../vault/document';
import { matching } from '../vault/accounts/query';

/** What `sparekey code` gives, from the vault or through the app. */
export interface Codes {
  codes: (Labels & { code: string })[];
  warnings: Message[];
}

/** Without a query, all that are in use. Throws a Refusal when a query matches none. */
export function accountsToCode(contents: Contents, query: string | undefined): StoredAccount[] {
  const found = matching(liveAccounts(contents), query ?? '');
  if (found.length > 0 || query === undefined) return found;
  const [needsNewer] = unknownAccountsWarning(contents, query);
  throw new Refusal(needsNewer ?? { kind: 'command.noMatch', inTrash: false });
}

export function codesOf(accounts: readonly StoredAccount[], time: number): Codes {
  return {
    codes: accounts.map((account) => ({
      issuer: account.issuer,
      name: account.name,
      code: codeAt(account, time),
    })),
    warnings: accounts.flatMap((account) => settingsConflictWarning(account) ?? []),
  };
}
