import { Refusal } from '../base/refusal';
import type { Message } from '../messages/message';
import { makeAccount, type Account, type Labels, type RawAccount } from './account';
import { decodedSecret, secretBytes } from './secret';
import { settingIn, spelled } from './setting-names';

// https://github.com/google/google-authenticator/wiki/Key-Uri-Format

/** An entry before it is checked. */
export type Draft = RawAccount & {
  /** How the secret's text is to be read, if not as base32. */
  encoding?: string;
  /** Set when the entry is already known to be unusable. */
  problem?: Message;
};

const SCHEME = /^(?:apple-)?(otpauth|steam|motp):\/\//i;
// Labels hold raw question marks, so the query starts at the first one that a parameter follows.
const QUERY_START = /\?(?=&?\s?[\w-]{1,40}\s?[=&])|&(?=secret=)/i;
const AMPERSAND = /&(?:amp;){0,3}(?:#0?38;|#x26;)?|\\u0026|;(?=(?:secret|digits|period|algorithm|counter)=)/i;
const KEY_PARAMETERS = new Set([
  ...['secret', 'algorithm', 'digits', 'period', 'counter', 'pin', 'encoding'],
  ...['encoder', 'start', 'type'],
]);
const STEAM_TITLE = /^steam(?: ?guard)?(?:$|[ +]*[(:-])/i;
const MOST_NESTED = 3;
const MAX_LENGTH = 1_000_000;

export const utf8Text = (bytes: Uint8Array): string =>
  new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);

/** Reads an otpauth://, steam:// or motp:// URI as apps and people really write them. Throws a Refusal. */
export function parseUri(text: string): Account {
  return accountFrom(splitUri(text).draft);
}

export function accountFrom(draft: Draft): Account {
  if (draft.problem !== undefined) throw new Refusal(draft.problem);
  const { secret, encoding } = draft;
  if (!encoding || typeof secret !== 'string') return makeAccount(draft);
  return makeAccount({ ...draft, secret: decodedSecret(secret, spelled('encoding', encoding)) });
}

export function isAccountUri(text: string): boolean {
  return SCHEME.test(text.trimStart());
}

/** Where the "?" before a URI's parameters is, or -1. */
export function queryStart(uri: string): number {
  return uri.search(QUERY_START);
}

/** A URI's fields, unchecked, so that even an unusable one can be named. Parameter names are in lower case. */
export function splitUri(text: string): { draft: Draft; parameters: Map<string, string> } {
  const uri = text.trim();
  const [prefix, scheme] = SCHEME.exec(uri.toLowerCase()) ?? [];
  if (prefix === undefined || uri.length > MAX_LENGTH) {
    return { draft: { secret: '', problem: { kind: 'account.notALink' } }, parameters: new Map() };
  }
  const start = queryStart(uri);
  const path = uri.slice(prefix.length, start < 0 ? undefined : start);
  const { parameters, conflict } = splitQuery(start < 0 ? '' : uri.slice(start + 1));

  if (scheme === 'steam') {
    const secret = percentDecoded(path.replace(/\/$/, ''));
    return { draft: { type: 'steam', secret, issuer: 'Steam' }, parameters };
  }
  const [kind = '', ...label] = scheme === 'motp' ? ['motp', path] : path.split('/');
  // Without a query there is no telling where the label ends and a mangled secret begins.
  const labels = splitLabel(start < 0 ? '' : percentDecoded(label.join('/')), parameters.get('issuer') ?? '');
  const draft = Object.assign(keyFields(kind.trim(), parameters, labels.issuer || labels.name), labels);
  if (Number(parameters.get('start') ?? 0) !== 0) draft.problem = { kind: 'account.otherStart' };
  if (conflict) draft.problem = twoValuesFor(conflict);
  return { draft, parameters };
}

export function twoValuesFor(setting: string): Message {
  return { kind: 'account.twoValues', setting };
}

/** Leaves a stray "%" as it is, and takes bytes that are not UTF-8 as Latin-1. */
export function percentDecoded(text: string): string {
  return text.replace(/(?:%[0-9a-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run.replace(/%(..)/g, (_escape, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    }
  });
}

/** mOTP hashes its secret as text, and an account stores bytes, so only lower-case hex keeps its codes. */
export function motpSecret(text: string): Pick<Draft, 'secret' | 'encoding' | 'problem'> {
  if (text.length % 2 === 0 && /^[0-9a-f]*$/.test(text)) return { secret: text, encoding: 'hex' };
  return {
    secret: text,
    problem: { kind: 'account.motpNotHex' },
  };
}

function splitQuery(query: string): { parameters: Map<string, string>; conflict?: string } {
  const parameters = new Map<string, string>();
  let conflict: string | undefined;
  let links = 0;
  const pairs = query.split(AMPERSAND);
  for (const pair of pairs) {
    const [rawName = '', ...rest] = pair.split('=');
    let name = rawName.trim().toLowerCase();
    let value = percentDecoded(rest.join('=').replaceAll('+', ' '));
    // Some apps take a pasted link for a secret, and wrap it in another.
    if (name === 'secret' && /^otpauth:/i.test(value) && queryStart(value) >= 0 && links++ < MOST_NESTED) {
      const kind = /\/\/(\w+)/.exec(value)?.[1] ?? '';
      for (const inner of [`type=${kind}`, ...value.slice(queryStart(value) + 1).split(AMPERSAND)])
        pairs.push(inner);
      continue;
    }
    if (!KEY_PARAMETERS.has(name) || name === 'type') {
      const stated = settingIn(name, value);
      if (stated) ({ setting: name, value } = stated);
      else if (name === 'type') continue;
    }
    const earlier = parameters.get(name);
    if (!earlier) parameters.set(name, value);
    else if (value && value !== earlier && KEY_PARAMETERS.has(name)) conflict = name;
  }
  return { parameters, conflict };
}

function splitLabel(label: string, issuerParameter: string): Labels {
  const issuer = issuerParameter.trim();
  if (issuer && label.startsWith(`${issuer}:`)) return { issuer, name: label.slice(issuer.length + 1) };
  const colon = label.indexOf(':');
  const prefix = label.slice(0, Math.max(colon, 0)).trim();
  // Unescaped, "AT&T" and "Disney+" survive in the label but are cut short in the parameter.
  const cutShort = prefix.startsWith(issuer) && /^ ?(&|\+$)/.test(prefix.slice(issuer.length));
  return { issuer: issuer && !cutShort ? issuer : prefix, name: label.slice(colon + 1) };
}

function keyFields(kind: string, parameters: Map<string, string>, title: string): Draft {
  const [text, algorithm, digits, period, counter, pin, encoding] = [...KEY_PARAMETERS].map((name) =>
    parameters.get(name),
  );
  // An unescaped "+" of base64 has become a space.
  const secret = encoding && spelled('encoding', encoding) === 'base64' ? text?.replaceAll(' ', '+') : text;
  const fields = { type: kind.toLowerCase(), secret, algorithm, digits, period, counter, encoding };
  const statedType = parameters.get('type') ?? fields.type;
  if (statedType !== fields.type && [statedType, fields.type].includes('hotp'))
    return { ...fields, problem: twoValuesFor('type') };
  const encoder = parameters.get('encoder')?.trim().toLowerCase();
  switch (fields.type) {
    case '':
      return { ...fields, problem: { kind: 'account.linkWithoutType' } };
    case 'motp':
      return { ...fields, ...motpSecret(secret?.replace(/\s/g, '') ?? ''), pin };
    case 'yaotp':
    case 'yandex':
      return { ...fields, type: 'yandex', ...yandexPin(pin) };
    case 'totp':
      if (encoder === 'steam' || (!encoder && (statedType === 'steam' || isSteamLink(title, parameters))))
        return { ...fields, type: 'steam' };
      if (encoder && encoder !== 'none') return { ...fields, problem: { kind: 'account.unknownAlphabet' } };
  }
  return fields;
}

/** Stratum marks Steam by a bare parameter or by leaving out the digits, and an old WinAuth by the label alone. */
function isSteamLink(title: string, parameters: Map<string, string>): boolean {
  const [issuer = '', icon = '', digits] = ['issuer', 'icon', 'digits'].map((name) => parameters.get(name));
  if (/^(|1|true)$/i.test(parameters.get('steam') ?? 'no')) return true;
  if (digits === undefined) return issuer.trim().toLowerCase() === 'steam';
  return looksLikeSteam(title, digits) || looksLikeSteam(icon, digits);
}

/** Whether a TOTP link with this issuer, or else this name, would be taken for Steam's. */
export function looksLikeSteam(title: string, digits: string | undefined): boolean {
  return digits?.trim() === '5' && STEAM_TITLE.test(title.trim());
}

function yandexPin(base32: string | undefined): Pick<Draft, 'pin' | 'problem'> {
  if (!base32) return {};
  // Some digits are valid base32, so a PIN typed as it is would decode to another PIN.
  if (/^\d+$/.test(base32) || !/^[a-z2-7]+=*$/i.test(base32))
    return { problem: { kind: 'account.yandexPinNotBase32' } };
  return { pin: utf8Text(secretBytes(base32)) };
}
