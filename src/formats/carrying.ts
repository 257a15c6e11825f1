import type { Account, Algorithm } from '../otp/account';

const KIND_NAMES = { totp: 'TOTP', hotp: 'HOTP', steam: 'Steam', motp: 'mOTP', yandex: 'Yandex' };

/** What an app computes. A list that is left out allows everything. */
export interface Abilities {
  kinds: readonly Account['type'][];
  algorithms?: readonly Algorithm[];
  digits?: readonly number[];
  periods?: readonly number[];
}

export const COMMON_ALGORITHMS = ['SHA1', 'SHA256', 'SHA512'] as const;

/** The first thing about the account that the app cannot take, as a sentence. */
export function beyondAbilities(app: string, can: Abilities, account: Account): string | undefined {
  const cannot = (what: string): string => `${app} cannot import ${what}.`;
  if (!can.kinds.includes(account.type)) return cannot(`${KIND_NAMES[account.type]} accounts`);
  if (account.type !== 'totp' && account.type !== 'hotp') return undefined;
  if (can.algorithms?.includes(account.algorithm) === false)
    return cannot(`the algorithm ${account.algorithm}`);
  if (can.digits?.includes(account.digits) === false) return cannot(`codes of ${account.digits} digits`);
  if (account.type === 'totp' && can.periods?.includes(account.period) === false) {
    return cannot(`a period of ${account.period} seconds`);
  }
  return undefined;
}
