import { asRefusal, isRefusal } from '../base/refusal';
import { t } from '../messages/english';
import type { PasswordInput } from './password-input';

let lastWasGuessed = false;

export function rememberInput({ guessed = false }: PasswordInput): void {
  lastWasGuessed = guessed;
}

/** The sentence for a failure. A password whose encoding was guessed may be right although it did not fit. */
export function failureMessage(error: unknown): string {
  return lastWasGuessed && isRefusal(error, 'wrong-password')
    ? 'The password is wrong, or was misread because it is not UTF-8; check it, and give it as UTF-8.'
    : t(asRefusal(error).reason);
}
