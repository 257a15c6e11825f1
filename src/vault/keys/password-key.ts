import { base64nopad } from '@scure/base';
import { argon2 } from '../../base/argon2/argon2';
import { LIMITS } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { randomBytes, utf8 } from '../bytes';
import { hasKeyPrefix } from './recovery-key';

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

export const saltOf = ({ args }: Pick<PasswordKey, 'args'>): string => args[1] ?? '';

const MAX_WORK_KIB = 16 * 1024 * 1024;

export function checkNewPassword(password: string): void {
  if (Array.from(password.normalize('NFC')).length < MIN_PASSWORD_LENGTH) {
    throw new Refusal({ kind: 'keys.passwordTooShort', least: MIN_PASSWORD_LENGTH });
  }
  if (hasKeyPrefix(password)) {
    throw new Refusal({ kind: 'keys.recoveryKeyAsPassword' });
  }
}

export async function newPasswordKey(password: string, cost = STANDARD_COST): Promise<PasswordKey> {
  checkNewPassword(password);
  const salt = base64nopad.encode(randomBytes(16));
  return derivePasswordKey(password, [
    STANZA_TYPE,
    salt,
    ...[cost.memoryKib, cost.passes, cost.lanes].map(String),
  ]);
}

/** Refuses arguments that are malformed or would cost too much, and throws `runtime` if this device cannot pay. */
export async function derivePasswordKey(password: string, args: string[]): Promise<PasswordKey> {
  return { args, key: await argon2(utf8(password.normalize('NFC')), parseArguments(args)) };
}

function parseArguments(args: string[]): Argon2Cost & { salt: Uint8Array } {
  const match = /^\S+ ([A-Za-z0-9+/]{21}[AQgw]) ([1-9]\d*) ([1-9]\d*) ([1-9]\d*)$/.exec(args.join(' '));
  const [memoryKib = 0, passes = 0, lanes = 0] = match?.slice(2).map(Number) ?? [];
  const affordable =
    memoryKib * 1024 <= LIMITS.keyDerivationBytes &&
    memoryKib * passes <= MAX_WORK_KIB &&
    passes <= 64 &&
    lanes <= 64;
  if (!match?.[1] || !affordable || memoryKib < 8 * lanes) {
    throw new Refusal({ kind: 'file.badPasswordSettings' }, 'damaged');
  }
  return { salt: base64nopad.decode(match[1]), memoryKib, passes, lanes };
}
