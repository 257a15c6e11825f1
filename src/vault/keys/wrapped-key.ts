// A password key under another key, as hex: nonce, AES-256-GCM ciphertext, tag.
import { gcm } from '@noble/ciphers/aes.js';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { concatenated, randomBytes, utf8 } from '../bytes';
import type { PasswordKey } from './password-key';

const NONCE_BYTES = 12;

export const newWrappingKey = (): string => bytesToHex(randomBytes(32));

export function wrapKey({ args, key }: PasswordKey, wrappingKey: string): string {
  const nonce = randomBytes(NONCE_BYTES);
  const sealed = gcm(hexToBytes(wrappingKey), nonce, utf8(args.join(' '))).encrypt(key);
  return bytesToHex(concatenated([nonce, sealed]));
}

/** Undefined when the wrapping key is another, or anything was altered. */
export function unwrapKey(
  { args, wrapped }: { args: string[]; wrapped: string },
  wrappingKey: string,
): PasswordKey | undefined {
  try {
    const bytes = hexToBytes(wrapped);
    const cipher = gcm(hexToBytes(wrappingKey), bytes.subarray(0, NONCE_BYTES), utf8(args.join(' ')));
    return { args, key: cipher.decrypt(bytes.subarray(NONCE_BYTES)) };
  } catch {
    return undefined;
  }
}
