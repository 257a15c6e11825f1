import { createDecipheriv, createHash } from 'node:crypto';

const BLOCK = 16;
/** For a backup and for one account. They hide nothing: the password guards what lies within. */
const FIXED_PASSWORDS = ['Authenticator', 'OTPAuth'];

/** The key under which an OTP Auth file begins as a binary property list, if it is one. */
export function otpAuthWrappingKey(bytes: Buffer): Buffer | undefined {
  if (bytes.length < 2 * BLOCK) return undefined;
  return FIXED_PASSWORDS.map((password) => createHash('sha256').update(password).digest()).find((key) => {
    const start = createDecipheriv('aes-256-cbc', key, Buffer.alloc(BLOCK)).update(
      bytes.subarray(0, 2 * BLOCK),
    );
    return start.toString('latin1').startsWith('bplist00');
  });
}
