import { pbkdf2, scrypt } from 'node:crypto';
import { promisify } from 'node:util';
import { argon2, type Argon2Settings } from '../../base/argon2/argon2';
import { LIMITS } from '../../base/limits';
import { Refusal } from '../../base/refusal';

/** Gives a key, usually of 32 bytes. Making one checks its cost, so an absurd file is refused before a password is asked for. */
export type DeriveKey = (password: string | Uint8Array) => Promise<Buffer>;

const KEY_BYTES = 32;
const GIB = 2 ** 30;

// Each is about a minute's work or less, and several times the highest setting that the apps offer.
export const MAX_PBKDF2_ROUNDS = 10_000_000;
const MAX_ARGON2_TRAFFIC = 64 * GIB;
const MAX_ARGON2_PASSES = 100_000;
const MAX_SCRYPT_TRAFFIC = 4 * GIB;

export function pbkdf2Key(
  digest: 'sha1' | 'sha256' | 'sha512',
  salt: Uint8Array,
  rounds: number,
  keyBytes = KEY_BYTES,
): DeriveKey {
  checkWork(rounds, MAX_PBKDF2_ROUNDS);
  return (password) => promisify(pbkdf2)(password, salt, rounds, keyBytes, digest);
}

export function scryptKey({
  salt,
  n,
  r,
  p,
}: {
  salt: Uint8Array;
  n: number;
  r: number;
  p: number;
}): DeriveKey {
  checkMemory(128 * r * Math.max(n, p));
  checkWork(128 * r * n * p, MAX_SCRYPT_TRAFFIC);
  const options = { N: n, r, p, maxmem: 128 * r * (n + p + 2) + 2 ** 20 };
  return (password) =>
    new Promise((resolve, reject) => {
      scrypt(password, salt, KEY_BYTES, options, (error, key) => (error ? reject(error) : resolve(key)));
    });
}

export function argon2Key(settings: Argon2Settings): DeriveKey {
  const { memoryKib, passes, lanes } = settings;
  checkMemory(memoryKib * 1024);
  checkWork(passes, MAX_ARGON2_PASSES);
  checkWork(lanes, 255);
  checkWork(memoryKib * 1024 * passes, MAX_ARGON2_TRAFFIC);
  return async (password) => Buffer.from(await argon2(Buffer.from(password), settings));
}

export function checkWork(amount: number, most: number): void {
  if (amount >= 1 && amount <= most) return;
  throw new Refusal({ kind: 'unreadable.tooManyRounds' });
}

function checkMemory(bytes: number): void {
  if (bytes <= LIMITS.keyDerivationBytes) return;
  throw new Refusal({ kind: 'unreadable.keyNeedsTooMuchMemory', gibibytes: LIMITS.keyDerivationBytes / GIB });
}
