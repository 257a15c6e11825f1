import type { Labels, OtpKey } from '../otp/account';

export function accountJson(account: OtpKey & Labels): Record<string, string | number> {
  const { type, issuer, name, algorithm, digits } = account;
  const timing: Record<string, number> =
    account.type === 'hotp' ? { counter: account.counter } : { period: account.period };
  return { type, issuer, name, algorithm, digits, ...timing };
}

export function accountRow(account: OtpKey & Labels): string[] {
  const timing = account.type === 'hotp' ? `counter ${account.counter}` : `${account.period} s`;
  return [
    account.issuer,
    account.name,
    `${account.type}, ${account.algorithm}, ${account.digits} digits, ${timing}`,
  ];
}
