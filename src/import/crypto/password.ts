import { Refusal } from '../../base/refusal';
import type { Source } from '../source';

/**
 * Tries the source's password as typed and in both Unicode forms, since keyboards differ in which they produce.
 * `open` gives undefined for a wrong one. `what` is the file's name for people, such as "Aegis vault".
 */
export async function withPassword<T>(
  { password }: Source,
  what: string,
  open: (password: string) => Promise<T | undefined>,
  otherCause = 'the file is damaged',
): Promise<T> {
  if (password === undefined)
    throw new Refusal(`This ${what} is encrypted; give its password.`, 'password-needed');
  for (const form of new Set([password, password.normalize('NFC'), password.normalize('NFD')])) {
    const opened = await open(form);
    if (opened !== undefined) return opened;
  }
  throw new Refusal(
    `The password does not open this ${what}; check it and try again, and if it is right, ${otherCause}.`,
    'wrong-password',
  );
}
