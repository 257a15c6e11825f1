import { Refusal } from '../base/refusal';
import { distinctMessages, type Name } from '../messages/message';
import { labelText } from '../otp/account';
import { accountFrom, type Draft } from '../otp/uri';
import type { RawImport } from './raw-import';
import type { Found } from './found';
import { KnownSecrets } from './audit/known-secrets';

const LONGEST_LABEL = 100;
const MAY_HOLD_A_SECRET = /secret\s?[=%]|otpauth|steam:\/|[A-Z2-7]{16}/;
const SECRET_IN_ANY_CASE = /[a-z2-7]{16,}|(?:[a-z2-7]{4}[ -]){3,}[a-z2-7]{4}/gi;

/** Makes each entry an account, or lists it with the reason why it cannot be one. */
export function settle({ entries, warnings, googleParts }: RawImport, format: Name): Found {
  const found: Found = {
    format,
    accounts: [],
    skipped: [],
    warnings: distinctMessages(warnings),
    googleParts,
  };
  const sure = entries.filter(({ mayRepeat }) => !mayRepeat);
  const known = new KnownSecrets(sure.length < entries.length ? sure.map(({ draft }) => draft) : []);
  for (const { draft, place, hideLabels, mayRepeat } of entries) {
    if (mayRepeat && known.has(draft)) continue;
    try {
      found.accounts.push(accountFrom(draft));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      found.skipped.push({ label: (!hideLabels && safeLabel(draft)) || place, reason: error.reason });
    }
  }
  return found;
}

/** In a mangled entry the secret can end up in a label. */
export function safeLabel({ issuer, name, secret }: Draft): string | undefined {
  const labels = { issuer: issuer?.trim() ?? '', name: name?.trim() ?? '' };
  if (!labels.issuer && !labels.name) return undefined;
  const text = labelText(labels);
  const repeatsSecret =
    typeof secret === 'string' && secret.length >= 6 && text.toLowerCase().includes(secret.toLowerCase());
  const mayBeSecret = text.match(SECRET_IN_ANY_CASE)?.some((run) => /[2-7][ -]?[a-z]/i.test(run));
  return repeatsSecret || mayBeSecret || MAY_HOLD_A_SECRET.test(text)
    ? undefined
    : text.slice(0, LONGEST_LABEL);
}
