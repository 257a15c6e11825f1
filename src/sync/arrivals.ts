import type { Message } from '../messages/message';
import type { Labels } from '../otp/account';
import { changedCodes, newToDecide } from '../vault/merge/announcements';
import { accountFinder } from '../vault/document';
import type { TakenIn } from '../vault/merge/take-in';

/** What one computer's file changed here. */
export interface Arrived {
  from: string | Message;
  accounts: (Labels & { id: string; change: 'added' | 'changed' | 'trashed' })[];
  /** Code settings that changed or are in conflict. */
  warnings: Message[];
}

/** Empty when no account changed. */
export function describeArrival(name: string | undefined, { before, after }: TakenIn): Arrived[] {
  const from = name ?? ({ kind: 'sync.anotherComputer' } as const);
  const earlier = accountFinder(before);
  const accounts = after.accounts.map((account) => {
    const [{ id, issuer, name, trashedAt }, was] = [account, earlier(account)];
    const change = !was ? 'added' : trashedAt !== null && was.trashedAt === null ? 'trashed' : 'changed';
    return { id, issuer, name, change } as const;
  });
  return accounts.length > 0
    ? [{ from, accounts, warnings: [...changedCodes(before, after), ...newToDecide(before, after)] }]
    : [];
}
