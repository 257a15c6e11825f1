import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { LIMITS } from '../base/limits';
import { Refusal } from '../base/refusal';
import { looksLikeRecoveryKey } from './recovery-key';

export const STANZA_TYPE = 'sparekey-argon2id';
const MIN_PASSWORD_LENGTH = 8;

export interface Argon2Cost {
  memoryKib: number;
  passes: number;
  lanes: number;
}

export const STANDARD_COST: Argon2Cost = { memoryKib: 256 * 1024, passes: 3, lanes: 4 };

/** A key derived from the password, with the stanza arguments (type, salt, cost) that lead to it. */
export interface PasswordKey {
  args: string[];
  key: Uint8Array;
}

const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const FILE_KEY_BYTES = 16;
const MAX_WORK_KIB = 16 * 1024 * 1024;

export function checkNewPassword(password: string): void {
  if (Array.from(password.normalize('NFC')).length < MIN_PASSWORD_LENGTH) {
    throw new Refusal(`The password needs at least ${MIN_PASSWORD_LENGTH} characters; choose a longer one.`);
  }
  if (looksLikeRecoveryKey(password)) {
    throw new Refusal('A recovery key cannot serve as the password; choose a password of your own.');
  }
}

export async function newPasswordKey(password: string, cost = STANDARD_COST): Promise<PasswordKey> {
  checkNewPassword(password);
  const salt = randomBytes(16).toString('base64').replace(/=+$/, '');
  return derivePasswordKey(password, [
    STANZA_TYPE,
    salt,
    ...[cost.memoryKib, cost.passes, cost.lanes].map(String),
  ]);
}

/** Runs off the main thread. Refuses arguments that are malformed or would cost too much. */
export async function derivePasswordKey(password: string, args: string[]): Promise<PasswordKey> {
  const { salt, memoryKib, passes, lanes } = parseArguments(args);
  const { hashRaw } = await import('@node-rs/argon2');
  // The library's default variant and version are Argon2id 1.3; the frozen fixtures hold it to that.
  const key = await hashRaw(Buffer.from(password.normalize('NFC')), {
    salt,
    memoryCost: memoryKib,
    timeCost: passes,
    parallelism: lanes,
    outputLen: 32,
  });
  return { args, key };
}

function parseArguments(args: string[]): Argon2Cost & { salt: Buffer } {
  const match = /^\S+ ([A-Za-z0-9+/]{22}) ([1-9]\d*) ([1-9]\d*) ([1-9]\d*)$/.exec(args.join(' '));
  const [memoryKib = 0, passes = 0, lanes = 0] = match?.slice(2).map(Number) ?? [];
  const affordable =
    memoryKib * 1024 <= LIMITS.keyDerivationBytes &&
    memoryKib * passes <= MAX_WORK_KIB &&
    passes <= 64 &&
    lanes <= 64;
  if (!match?.[1] || !affordable || memoryKib < 8 * lanes) {
    throw new Refusal(
      "This file's password settings are damaged or absurdly costly; use another copy or the recovery key.",
      'damaged',
    );
  }
  return { salt: Buffer.from(match[1], 'base64'), memoryKib, passes, lanes };
}

/** The stanza's body: nonce, AES-256-GCM ciphertext, tag. */
export function sealFileKey({ args, key }: PasswordKey, fileKey: Uint8Array): Uint8Array {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv('aes-256-gcm', key, nonce).setAAD(Buffer.from(args.join(' ')));
  return Buffer.concat([nonce, cipher.update(fileKey), cipher.final(), cipher.getAuthTag()]);
}

/** The file key, or null when the body was not sealed with this key. */
export function openFileKey({ args, key }: PasswordKey, body: Uint8Array): Uint8Array | null {
  if (body.length !== NONCE_BYTES + FILE_KEY_BYTES + TAG_BYTES) return null;
  const decipher = createDecipheriv('aes-256-gcm', key, body.subarray(0, NONCE_BYTES));
  decipher.setAAD(Buffer.from(args.join(' '))).setAuthTag(body.subarray(-TAG_BYTES));
  try {
    return Buffer.concat([decipher.update(body.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]);
  } catch {
    return null;
  }
}
