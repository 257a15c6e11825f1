import { t } from '../../src/messages/english';
import { isMessage } from '../../src/messages/message';

/** A copy with the English in place of each message, for a test of what the user reads. */
export function inEnglish(value) {
  // A backup destination has a kind too.
  if (isMessage(value) && !('copies' in value)) return t(value);
  if (Array.isArray(value)) return value.map(inEnglish);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, inEnglish(inner)]));
}
