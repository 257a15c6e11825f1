import { keyIdentity } from '../../otp/account';
import { accountFinder, liveAccounts, type Contents, type StoredAccount } from '../document';
import { sameContent } from '../ordering';
import { shownFields } from './versions';

export interface Difference {
  /** In use then; deleted or in the trash now. */
  gone: StoredAccount[];
  /** In use at both times, with other details. */
  changed: { then: StoredAccount; now: StoredAccount }[];
  /** In use now, with no account of the same key in the older state: what restoring it alone would lose. */
  lacking: StoredAccount[];
}

const sameDetails = (a: StoredAccount, b: StoredAccount): boolean =>
  a === b || sameContent(shownFields(a), shownFields(b));

/** Compares a backup or snapshot with the vault. */
export function difference(then: Contents, now: Contents): Difference {
  const live = liveAccounts(now);
  const findLive = accountFinder({ ...now, accounts: live });
  const keysThen = new Set(then.accounts.map(keyIdentity));
  const result: Difference = {
    gone: [],
    changed: [],
    lacking: live.filter((a) => !keysThen.has(keyIdentity(a))),
  };
  for (const account of liveAccounts(then)) {
    const current = findLive(account);
    if (!current) result.gone.push(account);
    else if (!sameDetails(current, account)) result.changed.push({ then: account, now: current });
  }
  return result;
}
