// Judges accounts against what a receiving app does.
import type { Message, MessageOf, Name } from '../../messages/message';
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
export type Rule = (account: Account) => Message | false;

export interface Behaviour {
  title: Name;
  can: Abilities;
  /** Further reasons to leave an account out. */
  refuses?: readonly Rule[];
  /** The app keeps one account for each `key`. `reason` is given the label of the one that goes. */
  keepsOne?: { key: (account: Account) => string; reason: (other: Name) => Message };
  /** What to know about an account that does go. */
  cautions?: readonly Rule[];
}

export type Verdict = { goes: true; cautions: Message[] } | { goes: false; reason: Message };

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
      saidBy(app.refuses, account)[0] ??
      (holder && app.keepsOne?.reason(labelOf(holder)));
    if (reason !== undefined) return { account, goes: false, reason };
    holders.set(key, account);
    return { account, goes: true, cautions: saidBy(app.cautions, account) };
  });
}

function saidBy(rules: readonly Rule[] = [], account: Account): Message[] {
  return rules.flatMap((rule) => rule(account) || []);
}

function beyondAbilities({ title, can }: Behaviour, account: Account): Message | undefined {
  if (!can.kinds.includes(account.type))
    return { kind: 'receiver.cannotImportType', app: title, type: KIND_NAMES[account.type] };
  const setting = settingBeyond(can, account);
  return setting && { kind: 'receiver.mayRefuseSetting', app: title, ...setting };
}

/** `other` is the counter. */
type CodeSetting = Pick<MessageOf<'receiver.mayRefuseSetting'>, 'setting' | 'value'>;

/** The first code setting that is not among these. */
export function settingBeyond(can: Omit<Abilities, 'kinds'>, account: Account): CodeSetting | undefined {
  if (account.type !== 'totp' && account.type !== 'hotp') return undefined;
  if (can.algorithms?.includes(account.algorithm) === false)
    return { setting: 'algorithm', value: account.algorithm };
  if (can.digits?.includes(account.digits) === false) return { setting: 'digits', value: account.digits };
  if (account.type === 'hotp')
    return account.counter > (can.highestCounter ?? Infinity)
      ? { setting: 'other', value: account.counter }
      : undefined;
  const fits = can.periods?.includes(account.period) ?? account.period <= (can.longestPeriod ?? Infinity);
  return fits ? undefined : { setting: 'period', value: account.period };
}
