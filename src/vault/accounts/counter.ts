import type { Counter, StoredAccount } from '../document';

export function counterOf(account: StoredAccount): number | undefined {
  return account.type === 'hotp' ? account.counter : undefined;
}

/** The counter that has been corrected most often, and among those the highest. Empty when there is none. */
export function furthestCounter(records: readonly (Counter | StoredAccount)[]): Counter {
  const counters = records.flatMap((record) =>
    'counter' in record && record.counter !== undefined
      ? [{ counter: record.counter, counterResets: record.counterResets ?? 0 }]
      : [],
  );
  const [furthest] = counters.sort((a, b) => b.counterResets - a.counterResets || b.counter - a.counter);
  if (!furthest) return {};
  return furthest.counterResets > 0 ? furthest : { counter: furthest.counter };
}

/** Is no edit, and leaves the change time alone: counters merge by size. */
export function withCounter(account: StoredAccount, counter: number | undefined): StoredAccount {
  return account.type === 'hotp' && counter !== undefined && counter > account.counter
    ? { ...account, counter }
    : account;
}
