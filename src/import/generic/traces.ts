// The secrets that one field shows signs of.
import { isAccountUri, splitUri } from '../../otp/uri';
import { findLinks, looksLikeBareSecret, mentionsLink } from '../links/find-links';
import { isGoogleCode } from '../links/google-code';
import { isAboutACode, secretLabel, subjectOf, type Field, type SecretLabel } from './labels';

export type Trace =
  | { kind: 'link'; text: string; unclearEnd: boolean }
  | { kind: 'file'; text: string }
  | { kind: 'pictures'; text: string }
  /** Under a label that means a secret. `isBase32` tells whether it looks like one. */
  | { kind: 'labelled'; text: string; label: SecretLabel; isBase32: boolean }
  /** Shaped like a secret. `isAnnounced` tells whether the words around it speak of codes. */
  | { kind: 'loose'; text: string; isAnnounced: boolean };

const SHORTEST_IN_A_LINK = 8;
const SHORTEST_BARE = 16;
// The base64 of how a KeePass and an SQLite database begin.
const DATABASE = /^\s*(A9mimm|U1FMaXRlIGZvcm1hdC)/;
const NO_SECRET = /\s|:\/\/|@|^\d{4}-\d\d-\d\d|^[\da-f]{8}-[\da-f]{4}-|^[a-z_]+$|^\+?[\d()-]{1,18}$/i;
const IN_EVEN_GROUPS =
  /^(?=.*\d)(?:(?:\w\w[\s-]){7,}\w{1,2}|(?:\w{3}[\s-]){5,}\w{1,3}|(?:\w{4}[\s-]){3,}\w{1,4}|(?:\w{8}[\s-])+\w{1,8})$/;
const LOOSE_SECRET =
  /(?<![\w/+=%-])(?:[A-Z2-7]{16,128}|[a-z2-7]{16,128}|(?:[A-Z2-7]{4}[ -]){3,15}[A-Z2-7]{4}|(?:[a-z2-7]{4}[ -]){3,15}[a-z2-7]{4})(?![\w/+@-])/g;
const AWS_KEY_ID = /^A[KS]IA[A-Z2-7]{16}$/;
// Valid base32 too, if by chance it has no 0, 1, 8 or 9.
const HEX_KEY = /^(?=.*\d)(?=.*[a-f])(?:[\da-f]{32}|[\da-f]{40}|[\da-f]{64})$/i;
const ANNOUNCED_WITHIN = 80;

export function* tracesIn({ label, text, isCustom }: Field): Generator<Trace> {
  // Elsewhere a picture is the item's icon.
  if (text.includes('data:image/') && (isCustom || /note/i.test(label))) yield { kind: 'pictures', text };
  if (text.length < SHORTEST_BARE) {
    if (/^(?=.*[2-7])[A-Z2-7]{8,}$/.test(text) && secretLabel(label) === 'certain' && !isAboutACode(label))
      yield { kind: 'loose', text, isAnnounced: true };
  } else if (DATABASE.test(text)) yield { kind: 'file', text };
  else if (mentionsLink(text)) yield* linksIn(text);
  else {
    const trace = labelled(label, ungrouped(text.trim()));
    if (trace) yield trace;
    else if (text.search(LOOSE_SECRET) >= 0) {
      const subject = subjectOf(label);
      if (subject !== 'other') yield* looseSecretsIn(text, subject === 'code');
    }
  }
}

function ungrouped(text: string): string {
  const isGrouped =
    text.length <= 300 && IN_EVEN_GROUPS.test(text) && /[a-z]/i.test(text) && !text.includes('\n');
  return isGrouped ? text.replace(/[\s-]/g, '') : text;
}

function labelled(label: string, text: string): Trace | undefined {
  const isBase32 = (looksLikeBareSecret(text) || /^[A-Z2-7]{16,300}=*$/.test(text)) && !HEX_KEY.test(text);
  // Letters alone are a word, unless the label leaves no doubt.
  const isLowerCase = /^[a-z]{16}$|^[a-z]{32}$/.test(text);
  const meaning = isBase32 || isLowerCase || !NO_SECRET.test(text) ? secretLabel(label) : undefined;
  if (!meaning || (isLowerCase && meaning === 'possible') || (!isBase32 && isAboutACode(label)))
    return undefined;
  return { kind: 'labelled', text, label: meaning, isBase32: isBase32 || isLowerCase };
}

function* linksIn(text: string): Generator<Trace> {
  const trimmed = text.trim();
  const isOneLink =
    (isAccountUri(trimmed) || isGoogleCode(trimmed)) &&
    !/\n/.test(trimmed) &&
    !mentionsLink(trimmed.slice(1).replace(/^[^:]*/, ''));
  const finds = isOneLink ? [{ kind: 'link', link: trimmed, unclearEnd: false } as const] : findLinks(text);
  for (const find of finds) {
    if (find.kind === 'link' && holdsSecret(find.link))
      yield { kind: 'link', text: find.link, unclearEnd: find.unclearEnd };
  }
  if (!isOneLink) yield* looseSecretsIn(text);
}

/** Games have steam:// addresses too, and a note may only talk about links. */
function holdsSecret(link: string): boolean {
  if (isGoogleCode(link)) return true;
  const { secret } = splitUri(link).draft;
  if (typeof secret !== 'string') return false;
  return /^steam:/i.test(link) ? /^[a-z2-7]{16,}=*$/i.test(secret) : secret.length >= SHORTEST_IN_A_LINK;
}

function* looseSecretsIn(text: string, isLabelled = false): Generator<Trace> {
  for (const { 0: secret, index } of text.matchAll(LOOSE_SECRET)) {
    if (!/[2-7]/.test(secret) || !/[a-z]/i.test(secret) || AWS_KEY_ID.test(secret)) continue;
    const before = text.slice(Math.max(0, index - ANNOUNCED_WITHIN), index);
    const onItsLine = before.slice(before.lastIndexOf('\n') + 1).replace(/[\s:=]+$/, '');
    const [after = ''] = text
      .slice(index + secret.length, index + secret.length + ANNOUNCED_WITHIN)
      .split('\n');
    const above = subjectOf(before);
    // A heading about other secrets holds only for a list of bare ones.
    const inherited = above === 'other' && /\p{L}/u.test(onItsLine) ? undefined : above;
    const subject = subjectOf(onItsLine.trimStart()) ?? (subjectOf(after) === 'code' ? 'code' : inherited);
    if (subject !== 'other')
      yield { kind: 'loose', text: secret, isAnnounced: isLabelled || subject === 'code' };
  }
}
