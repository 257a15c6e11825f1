import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { Refusal } from '../base/refusal';
import type { Message } from '../messages/message';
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

/** All else that must be typed beside the secret. A PIN is a secret too, so it is no part of the message. */
export function settingsToType(key: OtpKey): { settings: Message; pin?: string } {
  const common = { type: key.type.toUpperCase(), algorithm: key.algorithm, digits: key.digits };
  if (key.type === 'hotp')
    return { settings: { kind: 'account.settingsWithCounter', ...common, counter: key.counter } };
  const settings: Message = { kind: 'account.settingsWithPeriod', ...common, period: key.period };
  return key.type === 'motp' || key.type === 'yandex' ? { settings, pin: key.pin } : { settings };
}
