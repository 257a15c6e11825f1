import { Refusal } from '../../base/refusal';
import type { Message, MessageOf } from '../../messages/message';
import type { Source } from '../source';

/** What to say when a file's password is missing, and when it is wrong. */
export interface PasswordReasons {
  needed: Message;
  wrong: Message;
}

/** For a file that people know as, say, an "Aegis vault". */
export function askingFor(app: string, file: MessageOf<'locked.needed'>['file'] = 'other'): PasswordReasons {
  return { needed: { kind: 'locked.needed', app, file }, wrong: { kind: 'locked.wrong', app, file } };
}

/**
 * Tries the source's password as typed and in both Unicode forms, since keyboards differ in which they produce.
 * `open` gives undefined for a wrong one.
 */
export async function withPassword<T>(
  { password }: Source,
  { needed, wrong }: PasswordReasons,
  open: (password: string) => Promise<T | undefined>,
): Promise<T> {
  if (password === undefined) throw new Refusal(needed, 'password-needed');
  for (const form of new Set([password, password.normalize('NFC'), password.normalize('NFD')])) {
    const opened = await open(form);
    if (opened !== undefined) return opened;
  }
  throw new Refusal(wrong, 'wrong-password');
}
