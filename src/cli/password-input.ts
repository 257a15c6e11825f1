import type { Message } from '../messages/message';

/** A password as it came from a file or a terminal. */
export interface PasswordInput {
  /** Likeliest first. Among them is whatever version 0.1.0 made of the same input, since vaults are under that. */
  readings: readonly [string, ...string[]];
  /** Why the first reading may not be what the user meant, and the way out. It bars choosing the password. */
  doubt?: Message;
  /** The input is not UTF-8, and does not say what it is. */
  guessed?: boolean;
}

export const hasControlCharacter = (text: string): boolean => /\p{Cc}/u.test(text);

/** A character that nobody means as part of a password, and that the app's window could not take. */
export function strayCharacterIn(text: string): 'control' | 'lostLetter' | 'other' | undefined {
  if (hasControlCharacter(text)) return 'control';
  if (text.includes('\ufffd')) return 'lostLetter';
  return text.includes('\ufeff') ? 'other' : undefined;
}
