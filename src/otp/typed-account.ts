import { Refusal } from '../base/refusal';
import { makeAccount, type Account, type OtpKey, type RawAccount } from './account';
import { secretBytes } from './secret';

/** An account as a person types it from a service's set-up page, where mOTP alone gives its secret in hex. */
export function typedAccount(typed: RawAccount & { secret: string }): Account {
  if (typed.type !== 'motp') return makeAccount(typed);
  const hex = typed.secret.replace(/[\s-]/g, '');
  if (!/^([0-9a-f]{2})+$/i.test(hex)) {
    throw new Refusal('An mOTP secret is an even number of the digits 0 to 9 and the letters a to f.');
  }
  return makeAccount({ ...typed, secret: Buffer.from(hex, 'hex') });
}

/** The secret as another app wants it typed. */
export function secretToType({ type, secret }: OtpKey): string {
  return type === 'motp' ? Buffer.from(secretBytes(secret)).toString('hex') : secret;
}
