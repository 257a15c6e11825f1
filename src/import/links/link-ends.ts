import { queryStart } from '../../otp/uri';

// Where a link ends in running text. The stakes are high: a word such as "thanks" is valid base32, and half a
// secret is a valid secret, so either mistake would give an account with wrong codes.

export type Verdict = 'belongs' | 'apart' | 'unclear';

const PARAMETERS = [
  'secret',
  'issuer',
  'algorithm',
  'digits',
  'period',
  'counter',
  'encoder',
  'pin',
  'codeDisplay',
];
const LONGEST_HEADING_WORD = 9;
const CLOSERS: Record<string, string> = {
  '<': '>',
  '(': ')',
  '[': ']',
  '“': '”',
  '„': '“',
  '‘': '’',
  '«': '»',
  ...Object.fromEntries(['"', "'", '`', '|', '*', ',', ';'].map((mark) => [mark, mark])),
};

/** Whether `line` is the rest of a link that a mail program or a terminal wrapped. */
export function judgeNextLine(link: string, line: string): Verdict {
  if (line === '' || line.includes('://')) return 'apart';
  const hasParameter = /[?&;]\w{1,20}=/.test(line);
  if (queryStart(link) < 0) {
    if (/^steam:/i.test(link)) return judgeSecretPiece(link.slice('steam://'.length), line);
    return hasParameter || !/\s/.test(line) ? 'belongs' : 'apart';
  }
  if (/[?&;]secret=/i.test(link) && /[?&;]secret=/i.test(line)) return 'apart';
  if (hasParameter || endsInParameterName(line)) return 'belongs';

  const { name, value } = lastParameter(link);
  const [word = ''] = line.split(/[\s>"')\],.]/, 1);
  if (value === undefined) return belongsIf(/^[\w;]{0,20}=/.test(line));
  if (/%[0-9a-f]?$/i.test(value) && /^[0-9a-f]/i.test(word)) return 'belongs';
  switch (name) {
    case 'secret':
      // An mOTP secret is hexadecimal and has no usual length.
      if (/^motp:/i.test(link)) return belongsIf(/^[0-9a-f]+$/.test(line));
      return value === '' ? belongsIf(hasUsualLength(word)) : judgeSecretPiece(value, word);
    case 'data':
      return /^[\w+/=%-]+$/.test(line) && !/^[A-Z]?[a-z]{3,}$/.test(line) && !/(=|%3D)$/i.test(value)
        ? 'belongs'
        : belongsIf(/^(=|%3D|%3|%)+$/i.test(line));
    case 'issuer':
      return belongsIf(word !== '' && link.includes(`/${value}${word}`));
    case 'algorithm':
      return belongsIf(word !== '' && /^sha(1|224|256|384|512)$/i.test(value + word));
    case 'digits':
      return belongsIf(/^([5-9]|10)$/.test(value + word));
    case 'period':
      return value.length < 2 && /^\d+$/.test(word) ? 'belongs' : /^\d+$/.test(line) ? 'unclear' : 'apart';
    case 'counter':
    case 'pin':
      if (!/^(\d+|[A-Z2-7]+)$/.test(line)) return 'apart';
      return value === '' ? 'belongs' : 'unclear';
    default:
      return belongsIf(!/\s/.test(line) && (value === '' || line.includes('%')));
  }
}

/** Cuts off the quotation marks, punctuation and words after a link. `before` is its line up to the link. */
export function trimLink(raw: string, before: string): { link: string; unclear: boolean } {
  const isSteam = /^steam:/i.test(raw);
  const query = isSteam ? 0 : Math.max(queryStart(raw), 0);
  const closer = CLOSERS[before.slice(-1)] ?? '\t';
  const ends = [closer, '\t', ']('].map((mark) => closingIndex(raw, mark, query));
  const link = raw.slice(0, Math.min(...ends)).trimEnd();

  if (isSteam) return trimSecret(link, link.slice('steam://'.length));
  const { name, value = '' } = lastParameter(link);
  if (name === 'secret') return trimSecret(link, value);

  // Words after the link that hold an "&" would make the secret before them look finished.
  const words = /[?&;]secret=([^&]*)/i.exec(link)?.[1]?.trim().split(/\s+/) ?? [];
  const [first = '', ...rest] = words;
  const unclear =
    rest.length > 0 && !isGrouped(words) && judgeSecretPiece(first, rest.join('')) !== 'belongs';
  const head = link.slice(0, link.length - value.length);
  return { link: head + trimValue(name, value, head, /\p{L}/u.test(before)), unclear };
}

function trimValue(name: string, value: string, head: string, inSentence: boolean): string {
  if (name === 'issuer') return trimIssuer(value, head, inSentence);
  if (name === 'codedisplay') return value.replace(/[,;]$/, '');
  // A "+" in Google's base64 often arrives as a space.
  if (name === 'data' && /^[\w+/=% -]+$/.test(value) && !/ [a-z]{2,9}( |$)/.test(value)) return value;
  return wordsOfClause(value)[0] ?? '';
}

/** For a link that ends in its secret. */
function trimSecret(link: string, value: string): { link: string; unclear: boolean } {
  const head = link.slice(0, link.length - value.length);
  const words = wordsOfClause(value);
  const [first = '', ...rest] = words;
  if (rest.length === 0 || isGrouped(words)) {
    const secret = words.join('');
    const goesOn = /[a-z\d]/i.test(value.replace(/\s/g, '').slice(secret.length));
    return { link: head + secret, unclear: goesOn && !hasUsualLength(secret) };
  }
  const unlike = rest.findIndex((word) => !isSpelledLike(first, word));
  const piece = rest.slice(0, unlike < 0 ? undefined : unlike).join('');
  const verdict = judgeSecretPiece(first, piece);
  if (verdict === 'belongs') return { link: head + first + piece, unclear: false };
  return { link: head + first, unclear: verdict === 'unclear' || !hasUsualLength(first) };
}

/** The words up to the first punctuation mark. */
function wordsOfClause(text: string): string[] {
  const [clause = ''] = text.split(/[,;]|[.!?:](?=\s|$)|[>"')\]”’»](?=[\s.,;]|$)/, 1);
  return clause.trim().split(/\s+/);
}

/** A closing mark that more parameters follow is part of a value, as in `issuer=Acme (work)&digits=8`. */
function closingIndex(raw: string, mark: string, from: number): number {
  const index = raw.indexOf(mark, from);
  if (index < 0) return raw.length;
  const rest = raw.slice(index + 1);
  const parameter = rest.search(/&(amp;)?(secret|digits|period|algorithm|counter|encoder)=/i);
  const later = parameter < 0 || mark === '](' ? index : raw.indexOf(mark, index + 1 + parameter);
  return later < 0 ? raw.length : later;
}

function endsInParameterName(line: string): boolean {
  const start = /^\S*&(?:amp;)?([a-zD]*)$/.exec(line)?.[1];
  return start !== undefined && [...PARAMETERS, 'amp'].some((name) => name.startsWith(start));
}

function lastParameter(link: string): { name: string; value?: string } {
  const query = queryStart(link);
  if (query < 0) return { name: '' };
  const pair = link.slice(Math.max(link.lastIndexOf('&'), query) + 1).replace(/^(amp;|#0?38;|#x26;)+/i, '');
  const equals = pair.indexOf('=');
  return equals < 0
    ? { name: pair }
    : { name: pair.slice(0, equals).toLowerCase(), value: pair.slice(equals + 1) };
}

/** An issuer may hold raw spaces and dots; the label, which usually repeats it, shows where it ends. */
function trimIssuer(value: string, head: string, inSentence: boolean): string {
  const prefix = /:\/\/\w+\/([^:?]{1,200}?)(?::|%3A)/i.exec(head)?.[1];
  const rest = prefix !== undefined && value.startsWith(prefix) ? value.slice(prefix.length) : '';
  const isText =
    /^[\s.,;:!)>"']+$|^[,;](?!\w{1,20}=)\S/.test(rest) || (inSentence && /^[\s.,;:!)]/.test(rest));
  return isText ? value.slice(0, -rest.length) : value.replace(/[,;]$/, '');
}

/** "abcd efgh ij": short groups of one length, of which the last may be shorter. */
function isGrouped(words: string[]): boolean {
  const size = words[0]?.length ?? 0;
  const fits = (word: string, at: number): boolean =>
    word.length === size || (at === words.length - 1 && word.replaceAll('=', '').length < size);
  const isWordAfterCapitals = /^[^a-z]+ [A-Z]?[a-z]+$/.test(words.join(' '));
  return size <= 8 && words.every(fits) && !isWordAfterCapitals;
}

function judgeSecretPiece(secret: string, piece: string): Verdict {
  if (/^(=|%3D)+$/i.test(piece)) return 'belongs';
  if (!/^[\w%+ -]+$/.test(secret) || /%3D$/i.test(secret)) return 'apart';
  const [alone, joined] = [secret, secret + piece].map(hasUsualLength);
  // A piece that would complete the secret may be its end with a typing mistake in it.
  if (!isSpelledLike(secret, piece)) return !alone && joined ? 'unclear' : 'apart';
  if (alone === joined || (alone && piece.length > LONGEST_HEADING_WORD)) return 'unclear';
  return belongsIf(joined === true);
}

function isSpelledLike(secret: string, piece: string): boolean {
  const letters = piece.replace(/%20|%3D|[=+-]/gi, '');
  return (/[a-z]/.test(secret) ? /^[a-z2-7]+$/ : /^[A-Z2-7]+$/).test(letters);
}

/** Base32 of 10, 15, 20 … bytes, or of 12, 16, 32 or 64. */
function hasUsualLength(secret: string): boolean {
  const { length } = secret.replace(/%20|%3D|[=+\s-]/gi, '');
  return (length >= 16 && length % 8 === 0) || [20, 26, 52, 103].includes(length);
}

function belongsIf(condition: boolean): Verdict {
  return condition ? 'belongs' : 'apart';
}
