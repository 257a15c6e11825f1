import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { Refusal } from '../base/refusal';
import { makeAccount, type Account, type OtpKey, type RawAccount } from './account';
import { secretBytes } from './secret';

/** An account as a person types it from a service's set-up page, where mOTP alone gives its secret in hex. */
export function typedAccount(typed: RawAccount & { secret: string }): Account {
  if (typed.type !== 'motp') return makeAccount(typed);
  const hex = typed.secret.replace(/[\s-]/g, '');
  if (!/^([0-9a-f]{2})+$/i.test(hex)) {
    throw new Refusal({ kind: 'account.typedMotpNotHex' });
  }
  return makeAccount({ ...typed, secret: hexToBytes(hex) });
}

/** The secret as another app wants it typed. */
export function secretToType({ type, secret }: OtpKey): string {
  return type === 'motp' ? bytesToHex(secretBytes(secret)) : secret;
}

/** All else that must be typed beside the secret, a PIN included. */
export function settingsToType(key: OtpKey): string {
  return [
    key.type.toUpperCase(),
    key.algorithm,
    `${key.digits} digits`,
    key.type === 'hotp' ? `counter ${key.counter}` : `every ${key.period} s`,
    ...(key.type === 'motp' || key.type === 'yandex' ? [`PIN ${key.pin}`] : []),
  ].join(' · ');
}
