import { Secret } from 'otpauth';
import { Refusal } from '../base/refusal';

// Whatever people and web pages put between groups: spaces, dashes, soft hyphens, zero-width marks.
const SEPARATORS = /[\s\p{Pd}\p{Cf}\u2212]/gu;

/** The bytes of a base32 secret as people type it: any case, grouped, padded or not. Throws a Refusal. */
export function secretBytes(text: string): Uint8Array {
  const compact = text.replace(SEPARATORS, '');
  if (compact === '') throw new Refusal('It has no secret.');
  // Checked before upper-casing, which would turn letters such as ß into valid base32.
  if (!/^[A-Za-z2-7]+=*$/.test(compact)) {
    throw new Refusal('Its secret is not base32: only the letters A to Z and the digits 2 to 7 can occur.');
  }
  return Secret.fromBase32(compact).bytes;
}

/** Base32, upper case and unpadded. */
export function secretText(bytes: Uint8Array): string {
  return new Secret({ buffer: Uint8Array.from(bytes).buffer }).base32;
}
