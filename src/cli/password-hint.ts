import { asRefusal, isRefusal } from '../base/refusal';
import type { Message } from '../messages/message';
import type { PasswordInput } from './password-input';

let lastWasGuessed = false;

export function rememberInput({ guessed = false }: PasswordInput): void {
  lastWasGuessed = guessed;
}

/** What to say of a failure. A password whose encoding was guessed may be right although it did not fit. */
export function failureMessage(error: unknown): Message {
  return lastWasGuessed && isRefusal(error, 'wrong-password')
    ? { kind: 'cli.passwordWrongOrMisread' }
    : asRefusal(error).reason;
}
