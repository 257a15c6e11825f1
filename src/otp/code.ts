import { createHash, createHmac } from 'node:crypto';
import { HOTP, Secret } from 'otpauth';
import type { OtpKey } from './account';

const STEAM_ALPHABET = '23456789BCDFGHJKMNPQRTVWXY';
const YANDEX_ALPHABET = 'abcdefghijklmnopqrstuvwxyz';

/** The code at a time in Unix milliseconds. For HOTP it is the code of the stored counter, whatever the time. */
export function codeAt(key: OtpKey, time: number): string {
  return codeAtStep(key, stepAt(key, time));
}

/** The time step of RFC 6238, or the HOTP counter. */
export function stepAt(key: OtpKey, time: number): number {
  return key.type === 'hotp' ? key.counter : Math.floor(time / 1000 / key.period);
}

export function codeAtStep(key: OtpKey, step: number): string {
  const secret = Secret.fromBase32(key.secret);
  switch (key.type) {
    case 'totp':
    case 'hotp':
      // https://www.rfc-editor.org/rfc/rfc4226#section-5.3
      return HOTP.generate({ secret, algorithm: key.algorithm, digits: key.digits, counter: step });
    case 'steam': {
      // Ten digits hold the whole 31-bit value.
      const value = BigInt(HOTP.generate({ secret, algorithm: 'SHA1', digits: 10, counter: step }));
      return lowestLetters(value, STEAM_ALPHABET, key.digits).join('');
    }
    case 'motp':
      return createHash('md5')
        .update(`${step}${secret.hex.toLowerCase()}${key.pin}`)
        .digest('hex')
        .slice(0, key.digits);
    case 'yandex':
      return lowestLetters(yandexValue(secret.bytes, key.pin, step), YANDEX_ALPHABET, key.digits)
        .reverse()
        .join('');
  }
}

function yandexValue(secret: Uint8Array, pin: string, step: number): bigint {
  const hashed = createHash('sha256').update(pin).update(secret.subarray(0, 16)).digest();
  const message = Buffer.alloc(8);
  message.writeBigUInt64BE(BigInt(step));
  const mac = createHmac('sha256', hashed[0] === 0 ? hashed.subarray(1) : hashed)
    .update(message)
    .digest();
  return BigInt.asUintN(63, mac.readBigUInt64BE(mac.readUInt8(mac.length - 1) & 0x0f));
}

/** The value's digits in the alphabet's base, lowest first. */
function lowestLetters(value: bigint, alphabet: string, count: number): string[] {
  const base = BigInt(alphabet.length);
  return Array.from({ length: count }, (_, place) =>
    alphabet.charAt(Number((value / base ** BigInt(place)) % base)),
  );
}
