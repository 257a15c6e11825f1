// The stanza of the age header that lets the password open a file. Its body is nonce, AES-256-GCM ciphertext, tag.
import { gcm } from '@noble/ciphers/aes.js';
import type { Identity, Recipient } from 'age-encryption';
import { loadAge } from '../file/age';
import { concatenated, randomBytes, utf8 } from '../bytes';
import type { PasswordKey } from './password-key';

const NONCE_BYTES = 12;
const BODY_BYTES = NONCE_BYTES + 16 + 16;

export function passwordRecipient({ args, key }: PasswordKey): Recipient {
  return {
    async wrapFileKey(fileKey) {
      const nonce = randomBytes(NONCE_BYTES);
      const sealed = gcm(key, nonce, utf8(args.join(' '))).encrypt(fileKey);
      return [new (await loadAge()).Stanza(args, concatenated([nonce, sealed]))];
    },
  };
}

export function passwordIdentity({ args, key }: PasswordKey): Identity {
  const line = args.join(' ');
  return {
    unwrapFileKey(stanzas) {
      const body = stanzas.find((stanza) => stanza.args.join(' ') === line)?.body;
      if (body?.length !== BODY_BYTES) return null;
      try {
        return gcm(key, body.subarray(0, NONCE_BYTES), utf8(line)).decrypt(body.subarray(NONCE_BYTES));
      } catch {
        return null;
      }
    },
  };
}
