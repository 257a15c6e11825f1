import { hexToBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import { Secret } from 'otpauth';
import { Refusal } from '../base/refusal';

// Whatever people and web pages put between groups: spaces, dashes, soft hyphens, zero-width marks.
const SEPARATORS = /[\s\p{Pd}\p{Cf}\u2212]/gu;

/** The bytes of a base32 secret as people type it: any case, grouped, padded or not. Throws a Refusal. */
export function secretBytes(text: string): Uint8Array {
  const compact = text.replace(SEPARATORS, '');
  if (compact === '') throw new Refusal({ kind: 'account.noSecret' });
  // Checked before upper-casing, which would turn letters such as ß into valid base32.
  if (!/^[A-Za-z2-7]+=*$/.test(compact)) {
    throw new Refusal({ kind: 'account.secretNotBase32' });
  }
  return Secret.fromBase32(compact).bytes;
}

/** The bytes of a secret in `base32`, `hex`, `base64` or `utf8`. Throws a Refusal. */
export function decodedSecret(text: string, encoding: string): Uint8Array {
  if (encoding === 'base32') return secretBytes(text);
  if (encoding === 'utf8') return utf8ToBytes(text);
  if (encoding !== 'hex' && encoding !== 'base64') throw new Refusal({ kind: 'account.unknownEncoding' });
  const compact = text.replace(/\s/g, '');
  try {
    if (encoding === 'hex') return hexToBytes(compact);
    const letters = compact
      .replace(/={1,2}$/, '')
      .replaceAll('-', '+')
      .replaceAll('_', '/');
    return Uint8Array.from(atob(letters), (byte) => byte.charCodeAt(0));
  } catch {
    throw new Refusal({ kind: 'account.secretNotValid', encoding });
  }
}

/** Base32, upper case and unpadded. */
export function secretText(bytes: Uint8Array): string {
  return new Secret({ buffer: Uint8Array.from(bytes).buffer }).base32;
}
