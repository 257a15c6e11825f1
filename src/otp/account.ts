import { Refusal } from '../base/refusal';
import type { Message, Name } from '../messages/message';
import { secretBytes, secretText } from './secret';

export const ALGORITHMS = ['SHA1', 'SHA224', 'SHA256', 'SHA384', 'SHA512'] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

/** Everything that decides an account's codes. `secret` is base32, upper case and unpadded. */
export type OtpKey = { secret: string; digits: number } & (
  | { type: 'totp'; algorithm: Algorithm; period: number }
  | { type: 'hotp'; algorithm: Algorithm; counter: number }
  | { type: 'steam'; algorithm: 'SHA1'; period: number }
  | { type: 'motp'; algorithm: 'MD5'; period: number; pin: string }
  | { type: 'yandex'; algorithm: 'SHA256'; period: number; pin: string }
);

export interface Labels {
  issuer: string;
  name: string;
}

export interface Details extends Labels {
  groups: string[];
  note: string;
  favourite: boolean;
}

export type Account = OtpKey & Details & { trashed: boolean };

/** An entry that was meant as an account but cannot be used. */
export interface Skipped {
  label: Name;
  reason: Message;
}

type Absent = null | undefined;

/** An account as some file or form spells it. Absent and empty values take the usual defaults. */
export interface RawAccount {
  type?: string | Absent;
  /** Base32 text, or the key's bytes. */
  secret: string | Uint8Array | Absent;
  algorithm?: string | Absent;
  digits?: number | string | Absent;
  period?: number | string | Absent;
  counter?: number | string | Absent;
  pin?: string | Absent;
  issuer?: string | Absent;
  name?: string | Absent;
  groups?: readonly string[] | Absent;
  note?: string | Absent;
  favourite?: boolean | Absent;
  trashed?: boolean | Absent;
}

const MAX_SECRET_BYTES = 1024;
const YANDEX_SECRET_BYTES = 16;

/** The one place where accounts are checked and normalised. Throws a Refusal that says what is unusable. */
export function makeAccount(raw: RawAccount): Account {
  return {
    ...makeKey(raw),
    issuer: raw.issuer?.trim() ?? '',
    name: raw.name?.trim() ?? '',
    groups: cleanGroups(raw.groups ?? []),
    note: raw.note ?? '',
    favourite: raw.favourite ?? false,
    trashed: raw.trashed ?? false,
  };
}

export function makeKey(raw: RawAccount): OtpKey {
  const bytes = raw.secret instanceof Uint8Array ? raw.secret : secretBytes(raw.secret ?? '');
  if (bytes.length === 0) throw new Refusal({ kind: 'account.secretTooShort' });
  if (bytes.length > MAX_SECRET_BYTES) throw new Refusal({ kind: 'account.secretTooLong' });
  const secret = secretText(bytes);

  switch (raw.type?.trim().toLowerCase() || 'totp') {
    case 'totp':
      return {
        type: 'totp',
        secret,
        algorithm: algorithmOf(raw),
        digits: digitsOf(raw),
        period: periodOf(raw),
      };
    case 'hotp':
      return {
        type: 'hotp',
        secret,
        algorithm: algorithmOf(raw),
        digits: digitsOf(raw),
        counter: counterOf(raw),
      };
    case 'steam':
      return { type: 'steam', secret, algorithm: 'SHA1', digits: 5, period: 30 };
    case 'motp':
      return { type: 'motp', secret, algorithm: 'MD5', digits: 6, period: 10, pin: pinOf(raw, 'mOTP') };
    case 'yandex':
      if (bytes.length < YANDEX_SECRET_BYTES) throw new Refusal({ kind: 'account.yandexSecretTooShort' });
      return {
        type: 'yandex',
        secret,
        algorithm: 'SHA256',
        digits: 8,
        period: 30,
        pin: pinOf(raw, 'Yandex'),
      };
    default:
      throw new Refusal({ kind: 'account.unknownType' });
  }
}

export function cleanGroups(groups: readonly string[]): string[] {
  return [...new Set(groups.map((group) => group.trim()).filter((group) => group !== ''))];
}

/** "Issuer (name)", or whichever of the two there is. */
export function labelOf(labels: Labels): Name {
  return labels.issuer || labels.name ? labelText(labels) : { kind: 'account.unnamed' };
}

/** The label where it is the same in every language: in a link, in another app's file and on the command line. */
export function labelText({ issuer, name }: Labels): string {
  return issuer && name ? `${issuer} (${name})` : issuer || name || 'Unnamed account';
}

/** For an account of a type that this version keeps, but can make no code or link of. */
export function needingNewerSparekey(account: Labels): Skipped {
  return { label: labelOf(account), reason: { kind: 'account.needsNewerSparekey' } };
}

/** Equal for two keys exactly when they give the same sequence of codes. Holds the secret. */
export function keyIdentity(key: OtpKey): string {
  const period = key.type === 'hotp' ? '' : key.period;
  const pin = key.type === 'motp' || key.type === 'yandex' ? key.pin : '';
  return [key.type, key.secret, key.algorithm, key.digits, period, pin].join('|');
}

function algorithmOf({ algorithm }: RawAccount): Algorithm {
  const spelled = (algorithm ?? '').toUpperCase().replace(/^\s*(ALGORITHM\.|HMAC)|[\s_-]/g, '') || 'SHA1';
  const known = ALGORITHMS.find((name) => name === spelled);
  if (known) return known;
  throw new Refusal({
    kind: spelled === 'MD5' ? 'account.algorithmIsMd5' : 'account.unknownAlgorithm',
    known: ALGORITHMS,
  });
}

function digitsOf(raw: RawAccount): number {
  const digits = wholeNumber(raw.digits, 6);
  if (digits >= 5 && digits <= 10) return digits;
  throw new Refusal({ kind: 'account.badDigits' });
}

function periodOf(raw: RawAccount): number {
  const period = wholeNumber(raw.period, 30);
  if (period >= 1) return period;
  throw new Refusal({ kind: 'account.badPeriod' });
}

function counterOf(raw: RawAccount): number {
  const counter = wholeNumber(raw.counter, 0);
  if (counter >= 0) return counter;
  throw new Refusal({ kind: 'account.badCounter' });
}

function pinOf({ pin }: RawAccount, type: string): string {
  if (pin) return pin;
  throw new Refusal({ kind: 'account.pinMissing', type });
}

/** NaN, which fails every range check, when the value is no whole number. */
function wholeNumber(value: number | string | Absent, fallback: number): number {
  const text = String(value ?? '').trim();
  if (text === '') return fallback;
  return /^\d+(\.0+)?$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : NaN;
}
