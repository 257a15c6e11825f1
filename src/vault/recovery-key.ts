import { Refusal } from '../base/refusal';
import { loadAge } from './age';

export const KEY_PREFIX = 'AGE-SECRET-KEY-1';
const BARE_PREFIX = KEY_PREFIX.replaceAll('-', '');

/** An age identity and its public half. */
export interface RecoveryKey {
  identity: string;
  recipient: string;
}

// A key copied from paper comes in any case, with spaces or dashes between groups.
const compact = (text: string): string => text.replace(/[\s\p{Pd}\p{Cf}]/gu, '').toUpperCase();

export function looksLikeRecoveryKey(text: string): boolean {
  return compact(text).startsWith(BARE_PREFIX);
}

export async function newRecoveryKey(): Promise<RecoveryKey> {
  return parseRecoveryKey(await (await loadAge()).generateX25519Identity());
}

/** Throws a Refusal when the checksum shows a typing mistake. */
export async function parseRecoveryKey(typed: string): Promise<RecoveryKey> {
  // The key's alphabet has no letter O, so one can only be a misread zero.
  const identity = KEY_PREFIX + compact(typed).slice(BARE_PREFIX.length).replaceAll('O', '0');
  const { identityToRecipient } = await loadAge();
  try {
    return { identity, recipient: await identityToRecipient(identity) };
  } catch {
    throw new Refusal(
      'That recovery key has a typing mistake or is incomplete; compare it with your recovery kit.',
      'wrong-password',
    );
  }
}

/** A file that `age -i` accepts. The key comes first, so that it also serves as a password file. */
export function recoveryKeyFile(identity: string): string {
  return [
    identity,
    '# Sparekey recovery key. Anyone with this key and a backup can read your accounts.',
    '# To open a backup without Sparekey: age -d -i THIS-FILE BACKUP',
    '',
  ].join('\n');
}

/** The first line of a text that is a recovery key. */
export function recoveryKeyIn(text: string): string | undefined {
  return text.split(/\r|\n/).find(looksLikeRecoveryKey);
}
