// Judges accounts against what a receiving app does.
import { labelOf, type Account, type Algorithm } from '../../otp/account';

export const KIND_NAMES = { totp: 'TOTP', hotp: 'HOTP', steam: 'Steam', motp: 'mOTP', yandex: 'Yandex' };

/** What an app computes rightly. A limit that is left out allows everything. */
export interface Abilities {
  kinds: readonly Account['type'][];
  algorithms?: readonly Algorithm[];
  digits?: readonly number[];
  periods?: readonly number[];
  longestPeriod?: number;
  highestCounter?: number;
}

/** Gives a sentence about an account that it applies to. */
export type Rule = (account: Account) => string | false;

export interface Behaviour {
  title: string;
  can: Abilities;
  /** Further reasons to leave an account out. */
  refuses?: readonly Rule[];
  /** The app keeps one account for each `key`. `reason` is given the label of the one that goes. */
  keepsOne?: { key: (account: Account) => string; reason: (other: string) => string };
  /** What to know about an account that does go. */
  cautions?: readonly Rule[];
}

export type Verdict = { goes: true; cautions: string[] } | { goes: false; reason: string };

/** A verdict for each of accounts that go together. Of two that are in each other's way, the first goes. */
export function judge<Judged extends Account>(
  app: Behaviour,
  accounts: readonly Judged[],
): (Verdict & { account: Judged })[] {
  const holders = new Map<string | undefined, Account>();
  return accounts.map((account) => {
    const key = app.keepsOne?.key(account);
    const holder = holders.get(key);
    const reason =
      beyondAbilities(app, account) ??
      sentences(app.refuses, account)[0] ??
      (holder && app.keepsOne?.reason(labelOf(holder)));
    if (reason !== undefined) return { account, goes: false, reason };
    holders.set(key, account);
    return { account, goes: true, cautions: sentences(app.cautions, account) };
  });
}

function sentences(rules: readonly Rule[] = [], account: Account): string[] {
  return rules.flatMap((rule) => rule(account) || []);
}

function beyondAbilities({ title, can }: Behaviour, account: Account): string | undefined {
  if (!can.kinds.includes(account.type))
    return `${title} cannot import ${KIND_NAMES[account.type]} accounts.`;
  const setting = settingBeyond(can, account);
  return setting && `${title} may refuse ${setting}, or show wrong codes.`;
}

/** The first code setting that is not among these, as a phrase. */
export function settingBeyond(can: Omit<Abilities, 'kinds'>, account: Account): string | undefined {
  if (account.type !== 'totp' && account.type !== 'hotp') return undefined;
  if (can.algorithms?.includes(account.algorithm) === false) return `the algorithm ${account.algorithm}`;
  if (can.digits?.includes(account.digits) === false) return `a length of ${account.digits} digits`;
  if (account.type === 'hotp')
    return account.counter > (can.highestCounter ?? Infinity) ? 'so high a counter' : undefined;
  const fits = can.periods?.includes(account.period) ?? account.period <= (can.longestPeriod ?? Infinity);
  return fits ? undefined : `a period of ${account.period} seconds`;
}
