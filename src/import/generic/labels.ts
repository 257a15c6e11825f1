// What a field's label says about its value.
import { wordsOf } from '../../otp/label-words';
import type { ItemDetails } from '../raw-import';

export interface Field {
  label: string;
  text: string;
  /** The label is the user's, as in a password manager's extra fields, and means nothing to the app. */
  isCustom: boolean;
}

/** `certain`: a code's secret. `plain`: some secret, which in a list of accounts is the code's. */
export type SecretLabel = 'certain' | 'plain' | 'possible';

const CODE =
  / ((time|hmac|[th])?otp(auth|secret|seed|key|uri|url|code|token|data|string|s|\d)*|oath|one ?time ?(pass\w*|code)|einmal\w+|code a usage unique|codigo de un solo uso) /;
const FACTOR =
  / (2fa\w*|mfa|tfa|(two|2|second|multi|zwei) ?(fa[ck]tor|step)(key|secret|seed)?|steam guard|authenticator|google ?auth|gauth|authy) /;
const SECRET = / (\w*secret|seed|geheimnis|secreto|(authentication|verification) (key|code)) /;
const KEY = /(secret|seed|key) /;
const PLAIN =
  /^ (shared |base32 )?(secret|seed|key)( ?(key|base32|b32|hex|base64))? $|^ (setup|set up|manual|manual entry) (key|code) $/;
const RECOVERY = / (recovery|scratch|emergency|reset|rescue|restore|revocation|backup codes?) /;
const OTHER_SECRET =
  / (answer|question|phrase|(api|client|access|app|consumer|webhook|signing) (secret|key|token|id)|csrf|xsrf|session|nonce) /;
// As a program writes it; "Apple ID" is the name of an account.
const IDENTIFIER = /^(\S*[a-z_-])?(I[Dd]|U[Uu][Ii][Dd])$|^(\S*[_-])?(uu)?id$/;
const ABOUT_A_CODE = / (serial|phone|number|iban|device|method|status|hint|name|label|issuer|account) $/;
const PASSWORD = / ([a-z]*password|passwd|pass|pwd|passwort|passphrase) /;
const STRUCTURE =
  /^ (|info|data|params|parameters|config|settings|options|details|credentials?|login|auth|token|account|entry|item) $/;

const ISSUER_LABELS = ['issuer', 'service', 'servicename', 'provider', 'site', 'title', 'app', 'website'];
const NAME_LABELS = ['username', 'account', 'accountname', 'login', 'user', 'email', 'upn', 'label'];

/** Where the last match of any of the patterns begins, or -1. */
function lastAt(words: string, ...patterns: RegExp[]): number {
  let last = -1;
  for (const pattern of patterns)
    for (let next; (next = words.slice(last + 1).search(pattern)) >= 0;) last += next + 1;
  return last;
}

export function secretLabel(label: string): SecretLabel | undefined {
  const words = wordsOf(label);
  if (CODE.test(words) || (FACTOR.test(words) && KEY.test(words))) {
    if (subjectOf(label) === 'other') return undefined;
    return RECOVERY.test(words) || / (backup|old|encrypted) /.test(words) ? 'possible' : 'certain';
  }
  if (PLAIN.test(words)) return 'plain';
  return (FACTOR.test(words) || SECRET.test(words)) && subjectOf(label) !== 'other' ? 'possible' : undefined;
}

/** What a label, or the words before a value, speak of last: "2FA recovery codes" are no code's secret. */
export function subjectOf(text: string): 'code' | 'other' | undefined {
  if (IDENTIFIER.test(text) || /(OTP|2FA|MFA) (\w+ )?id$/i.test(text)) return 'other';
  const words = wordsOf(text)
    .replace(/ one ?time ?pass\w*/g, ' otp')
    // Some sites call the secret itself a recovery key.
    .replace(/(?<=(otp|2fa|mfa|factor|authenticator) )(app|recovery) (?=key|secret)/g, '');
  const [code, other] = [lastAt(words, CODE, FACTOR), lastAt(words, RECOVERY, OTHER_SECRET, PASSWORD)];
  return code === other ? undefined : code > other ? 'code' : 'other';
}

export function isPasswordLabel(label: string): boolean {
  const words = wordsOf(label);
  return PASSWORD.test(words) && !CODE.test(words);
}

/** Such as "OTP phone", whose value is no secret in whatever encoding. */
export function isAboutACode(label: string): boolean {
  return ABOUT_A_CODE.test(wordsOf(label));
}

/** Whether a key is part of a file's own structure, and not the name of an account. */
export function isStructural(key: string): boolean {
  const words = wordsOf(key);
  return (
    STRUCTURE.test(words) ||
    PLAIN.test(words) ||
    words.replace(CODE, ' ').replace(FACTOR, ' ').replace(SECRET, ' ') === ' '
  );
}

/** Which of an item's several codes a label is about: "BANK_TOTP_DIGITS" and "Digits 2" say so. */
export function ownerOf(label: string): { prefix: string; number: string } {
  return {
    prefix: /^(.{1,60}?)[\W_]+(?:[th]?otp|2fa|mfa)(?![a-z])/i.exec(label)?.[1] ?? '',
    number: /(?<!\d)[1-9]$/.exec(label)?.[0] ?? '',
  };
}

/** What a label such as KeePass's "HmacOtp-Secret-Hex" says beyond that it holds a secret. */
export function settingsInLabel(label: string): { type?: string; encoding?: string } {
  const words = wordsOf(label);
  const type = / (hmac ?otp|hotp) /.test(words) ? 'hotp' : / steam /.test(words) ? 'steam' : undefined;
  const isKeePassText = /^(Time|Hmac)Otp-Secret$/.test(label);
  return { type, encoding: isKeePassText ? 'utf8' : / (hex|base64) /.exec(words)?.[1] };
}

/** The issuer and name among an item's fields. "Name" is the issuer beside a user name, and otherwise the name. */
export function labelsIn(fields: readonly Field[]): ItemDetails {
  const texts = new Map(fields.map(({ label, text }) => [wordsOf(label).replaceAll(' ', ''), text]));
  const first = (labels: string[]): string | undefined =>
    labels.map((label) => texts.get(label)).find(Boolean);
  const [issuer, name, either] = [first(ISSUER_LABELS), first(NAME_LABELS), texts.get('name')];
  return name === undefined ? { issuer, name: either } : { issuer: issuer ?? either, name };
}
