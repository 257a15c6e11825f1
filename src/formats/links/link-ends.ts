import { queryStart } from '../../otp/uri';

// Where a link ends in running text. The stakes are high: a word such as "thanks" is valid base32, and half a
// secret is a valid secret, so either mistake would give an account with wrong codes.

export type Verdict = 'belongs' | 'apart' | 'unclear';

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
  if (hasParameter) return 'belongs';

  const { name, value } = lastParameter(link);
  const [word = ''] = line.split(/[\s>"')\],.]/, 1);
  if (value === undefined) return /^\w{0,20}=/.test(line) ? 'belongs' : 'apart';
  if (/%[0-9a-f]?$/i.test(value) && /^[0-9a-f]/i.test(word)) return 'belongs';
  switch (name) {
    case 'secret':
      return value === '' ? 'belongs' : judgeSecretPiece(value, word);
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
      return belongsIf(value.length < 2 && /^\d+$/.test(word));
    case 'counter':
      return /^\d+$/.test(line) ? (value === '' ? 'belongs' : 'unclear') : 'apart';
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

  const { name, value } = isSteam
    ? { name: 'secret', value: link.slice('steam://'.length) }
    : lastParameter(link);
  if (value === undefined) return { link, unclear: false };
  const head = link.slice(0, link.length - value.length);
  if (name === 'issuer')
    return { link: head + trimIssuer(value, head, /\p{L}/u.test(before)), unclear: false };
  if (name === 'codedisplay') return { link: link.replace(/[,;]$/, ''), unclear: false };
  // A "+" in Google's base64 often arrives as a space.
  if (name === 'data' && /^[\w+/=% -]+$/.test(value) && !/ [a-z]{2,9}( |$)/.test(value))
    return { link, unclear: false };

  const [clause = ''] = value.trimStart().split(/[,;]|[.!?:](?=\s|$)|[>"')\]”’»](?=[\s.,;]|$)/, 1);
  const [first = '', ...rest] = clause.trimEnd().split(/\s+/);
  if (name !== 'secret' || rest.length === 0) return { link: head + first, unclear: false };
  if (isGrouped([first, ...rest])) return { link: head + clause, unclear: false };
  const alike = rest.findIndex((word) => !isSpelledLike(first, word));
  const piece = rest.slice(0, alike < 0 ? undefined : alike).join('');
  const verdict = judgeSecretPiece(first, piece);
  const mistyped = verdict === 'apart' && first.length < 16;
  return {
    link: head + first + (verdict === 'belongs' ? piece : ''),
    unclear: verdict === 'unclear' || mistyped,
  };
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
  const isText = /^[\s.,;:!)>"']+$/.test(rest) || (inSentence && /^[\s.,;:!)]/.test(rest));
  return isText ? value.slice(0, -rest.length) : value.replace(/[,;]$/, '');
}

/** "abcd efgh ij": short groups of one length, of which the last may be shorter. */
function isGrouped(words: string[]): boolean {
  const size = words[0]?.length ?? 0;
  const fits = (word: string, at: number): boolean =>
    word.length === size || (at === words.length - 1 && word.replaceAll('=', '').length < size);
  const caseChanges = /^[^a-z]+ [^A-Z]+$|^[^A-Z]+ [A-Z][a-z]+$/.test(
    `${words.slice(0, -1).join('')} ${words.at(-1) ?? ''}`,
  );
  return size <= 8 && words.every(fits) && !(caseChanges && /[a-z]/.test(words.at(-1) ?? ''));
}

function judgeSecretPiece(secret: string, piece: string): Verdict {
  if (/^(=|%3D)+$/i.test(piece)) return 'belongs';
  if (!isSpelledLike(secret, piece) || !/^[\w%+ -]+$/.test(secret) || /%3D$/i.test(secret)) return 'apart';
  const [alone, joined] = [secret, secret + piece].map(hasUsualLength);
  if (alone === joined) return 'unclear';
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
