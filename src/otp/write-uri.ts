import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { labelText, type Labels, type OtpKey } from './account';
import { secretBytes, secretText } from './secret';
import { looksLikeSteam, utf8Text } from './uri';

/** The strict form, which `parseUri` reads back to the same key and labels. An empty name is written as `nameOf`. */
export function writeUri(account: OtpKey & Labels): string {
  const label = labelIn(account);
  const issuer = `issuer=${escaped(account.issuer)}`;
  const named = account.issuer ? [issuer] : [];
  const [secret, ...settings] = keyParameters(account);
  // Stratum takes all that follows "secret=" for an mOTP secret.
  if (account.type === 'motp') return `motp://${label}?${[...named, ...settings, secret].join('&')}`;
  // Some apps decode a link before they split it, and so lose the first parameter after a "?" in the label.
  const first = label.includes('%3F') ? [issuer, secret] : [secret, ...named];
  const kind = account.type === 'yandex' ? 'yaotp' : account.type;
  return `otpauth://${kind}/${label}?${[...first, ...settings].join('&')}`;
}

/** The name, or else what Sparekey shows for the account: several apps refuse an empty one. */
export const nameOf = (labels: Labels): string => labels.name || labelText(labels);

/** A link's label, percent-encoded. */
export function labelIn({ issuer, name }: Labels): string {
  // With a colon inside either part, only the separator says where the issuer ends.
  const separated = (issuer && name) || `${issuer}${name}`.includes(':');
  return separated ? `${escaped(issuer)}:${escaped(name)}` : escaped(labelText({ issuer, name }));
}

/** Percent-encodes all but the unreserved characters of RFC 3986. */
export function escaped(text: string): string {
  // The trip through UTF-8 replaces lone surrogates, on which encodeURIComponent throws.
  return encodeURIComponent(utf8Text(utf8ToBytes(text))).replace(
    /[!'()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** Several apps take this name as a sign to give Steam's codes. */
export const isNamedSteam = ({ issuer, name }: Labels): boolean => (issuer || name).toLowerCase() === 'steam';

function keyParameters(account: OtpKey & Labels): string[] {
  const secret = `secret=${account.secret}`;
  const common = [secret, `algorithm=${account.algorithm}`, `digits=${account.digits}`];
  switch (account.type) {
    case 'hotp':
      return [...common, `counter=${account.counter}`];
    case 'steam':
      return [...common, `period=${account.period}`];
    case 'totp': {
      const notSteam = looksLikeSteam(account.issuer || account.name, String(account.digits))
        ? ['encoder=none']
        : [];
      return [...common, `period=${account.period}`, ...notSteam];
    }
    case 'motp':
      return [`secret=${bytesToHex(secretBytes(account.secret))}`, `pin=${escaped(account.pin)}`];
    case 'yandex':
      return [secret, `pin=${secretText(utf8ToBytes(account.pin))}`];
  }
}
