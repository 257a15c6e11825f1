import { percentDecoded } from '../../otp/uri';
import { checkLineCount } from '../syntax/text';
import { judgeNextLine, trimLink } from './link-ends';

/** Something in a text that was meant as an account, or a line of other `words`. Lines count from one. */
export type Find = { line: number } & (
  | { kind: 'link'; link: string; unclearEnd: boolean; margin: string }
  | { kind: 'bare-secret'; secret: string }
  | { kind: 'words'; text: string }
  | { kind: 'broken-link' | 'commented-link' }
);

// A scheme with a word after it is only being talked about, and one given as a secret is part of another link.
const LINK_START = /(?:(?<![?&;]secret=)otpauth(?:-migration)?|(?<![a-z])(?:steam|motp)):\/\/(?![ <]\w)/gi;
// As in the address of a QR picture, or a link that a mail filter wrapped.
const ESCAPED_LINK =
  /otpauth(?:-migration)?(?::|%(?:25)?3A)(?:%(?:25)?2F){2}[^\s&"'<>]*|otpauth%3A\/\/[^\s&"'<>]*/gi;
// The old chart addresses escape only what follows the label.
const HALF_ESCAPED_LINK = /(?<=[?&;]\w{1,20}=)otpauth:\/\/[^\s&"'<>?]{1,500}?%3F\w{1,20}%3D[^\s&"'<>]*/gi;
const PIECE_OF_LINK = /[?&](secret|digits|period|algorithm|counter)=|otpauth\S{0,12}\/\w|offline\?data=/i;
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g;
const WHOLE_OR_IN_FOURS = /^(?:(?:[A-Z2-7]{4}[ -])*[A-Z2-7]*|(?:[a-z2-7]{4}[ -])*[a-z2-7]*)=*$/;
const MOST_WRAPPED_LINES = 200;
const LONGEST_WRAPPED_LINK = 20_000;

export function mentionsLink(text: string): boolean {
  return text.search(LINK_START) >= 0 || text.search(ESCAPED_LINK) >= 0;
}

export function looksLikeBareSecret(line: string): boolean {
  if (line.length > 300 || !WHOLE_OR_IN_FOURS.test(line)) return false;
  return /[2-7]/.test(line) && line.replace(/[ =-]/g, '').length >= 16;
}

/** Finds the account links in a list, a note or a mail: quoted, wrapped, or several to a line. */
export function* findLinks(text: string): Generator<Find> {
  checkLineCount(text);
  const lines = text.replace(INVISIBLE, '').split(/[\n\v\f\u0085\u2028\u2029]/);
  for (let index = 0; index < lines.length; index++) {
    const line = index + 1;
    const content = withLinksUnescaped(unquoted(lines[index]));
    const starts = content.includes('://')
      ? Array.from(content.matchAll(LINK_START), (match) => match.index)
      : [];

    if (/^#(?!\d)/.test(content)) {
      if (starts.length > 0) yield { line, kind: 'commented-link' };
    } else if (starts.length === 0) {
      if (PIECE_OF_LINK.test(content)) yield { line, kind: 'broken-link' };
      else if (looksLikeBareSecret(content)) yield { line, kind: 'bare-secret', secret: content };
      else yield { line, kind: 'words', text: lines[index] ?? '' };
    } else {
      const margin = /^[\s>]{0,80}(- +)?/.exec(lines[index] ?? '')?.[0] ?? '';
      let previous: string | undefined;
      for (const [position, start] of starts.entries()) {
        const end = starts[position + 1];
        const raw = content.slice(start, end);
        const whole = end === undefined ? unwrap(raw, lines, index + 1) : { raw, joined: 0, unclear: false };
        const before = content.slice(Math.max(start - 40, 0), start);
        const { link, unclear } = trimLink(whole.raw, before);
        index += whole.joined;
        // Markdown and plain-text mail give a link twice, as its text and as its address.
        const isRepeat = link === previous && /[(<]$/.test(before);
        if (!isRepeat) yield { line, kind: 'link', link, unclearEnd: unclear || whole.unclear, margin };
        previous = link;
      }
    }
  }
}

function unwrap(
  start: string,
  lines: string[],
  next: number,
): { raw: string; joined: number; unclear: boolean } {
  let raw = start;
  let joined = 0;
  for (; joined < MOST_WRAPPED_LINES && raw.length < LONGEST_WRAPPED_LINK; joined++) {
    const line = unquoted(lines[next + joined]);
    const verdict = line.startsWith('#') || mentionsLink(line) ? 'apart' : judgeNextLine(raw, line);
    if (verdict !== 'belongs') return { raw, joined, unclear: verdict === 'unclear' };
    raw += line;
  }
  return { raw, joined, unclear: joined > 0 };
}

/** In a line that has a plain link, an escaped one is part of a label. */
function withLinksUnescaped(line: string): string {
  const unescaped = (link: string): string => {
    const once = percentDecoded(link);
    return `\t${/^[\w-]+%3A/i.test(once) ? percentDecoded(once) : once}\t`;
  };
  return line.replace(line.search(LINK_START) >= 0 ? HALF_ESCAPED_LINK : ESCAPED_LINK, unescaped);
}

/** Without the indentation and ">" marks of a reply. */
function unquoted(line = ''): string {
  return line.replace(/^[\s>]+/, '').trimEnd();
}
