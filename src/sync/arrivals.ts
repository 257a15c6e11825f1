import type { Labels } from '../otp/account';
import { changedCodes, newToDecide } from '../vault/announcements';
import { accountFinder, type Contents } from '../vault/document';

/** What one computer's file changed here. */
export interface Arrived {
  from: string;
  accounts: (Labels & { id: string; change: 'added' | 'changed' | 'trashed' })[];
  /** Code settings that changed or are in conflict. */
  warnings: string[];
}

/** Empty when no account changed. */
export function describeArrival(from: string, before: Contents, after: Contents): Arrived[] {
  if (before === after) return [];
  const [had, has] = [new Set(before.accounts), new Set(after.accounts)];
  const then = { ...before, accounts: before.accounts.filter((account) => !has.has(account)) };
  const now = { ...after, accounts: after.accounts.filter((account) => !had.has(account)) };
  const earlier = accountFinder(then);
  const accounts = now.accounts.map((account) => {
    const [{ id, issuer, name, trashedAt }, was] = [account, earlier(account)];
    const change = !was ? 'added' : trashedAt !== null && was.trashedAt === null ? 'trashed' : 'changed';
    return { id, issuer, name, change } as const;
  });
  return accounts.length > 0
    ? [{ from, accounts, warnings: [...changedCodes(then, now), ...newToDecide(then, now)] }]
    : [];
}
