import type { Labels, OtpKey } from '../otp/account';
import { conflictOf } from '../vault/accounts/conflicts';
import type { StoredAccount } from '../vault/document';

export function accountJson(account: OtpKey & Labels): Record<string, string | number> {
  const { type, issuer, name, algorithm, digits } = account;
  const timing: Record<string, number> =
    account.type === 'hotp' ? { counter: account.counter } : { period: account.period };
  return { type, issuer, name, algorithm, digits, ...timing };
}

/** Notes stay out: people keep backup codes in them. */
export function storedAccountJson(account: StoredAccount): object {
  const { id, groups, favourite } = account;
  const conflict = conflictOf(account);
  const others = conflict && { conflict: { ...conflict, notes: conflict.notes.length } };
  return { ...accountJson(account), id, groups, favourite, ...others };
}

export function accountRow(account: OtpKey & Labels): string[] {
  const timing = account.type === 'hotp' ? `counter ${account.counter}` : `${account.period} s`;
  return [
    account.issuer,
    account.name,
    `${account.type}, ${account.algorithm}, ${account.digits} digits, ${timing}`,
  ];
}
