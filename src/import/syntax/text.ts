import { isUtf8 } from 'node:buffer';
import { Refusal } from '../../base/refusal';

export interface DecodedText {
  /** Without a byte-order mark, and with "\n" ending every line. */
  text: string;
  /** Set when the bytes were not Unicode and do not name their encoding, so that letters beyond ASCII are a guess. */
  guessedCodePage?: string;
}

const SAMPLE = 4096;
const MOST_WORDS = 300;
// In East Asian encodings, the second byte of a character can be ASCII.
const WORD_BEYOND_ASCII = /[a-z]{0,20}(?:[\x80-\xff][@-~]?[a-z]{0,20}){1,50}/gi;
const MOST_LINES = 1_000_000;
// Indented JSON is not read line by line, and may have more.
const MOST_RETURNS = 6_000_000;
// About 20,000 KeePass entries. Each element takes most of a kilobyte once parsed.
const MOST_TAGS = 2_000_000;
const DECLARED_ENCODING =
  /(?:<\?xml[^>]{0,99}encoding|<meta[^>]{0,99}charset|^content-type:.{0,99}charset)=["']?([\w-]+)/im;

/** The one place where bytes become text. Undefined when they are not text. */
export async function decodeText(bytes: Buffer): Promise<DecodedText | undefined> {
  const unicode = decodeWide(bytes) ?? (isUtf8(bytes) ? bytes.toString() : undefined);
  const head = withoutPadding(bytes.toString('latin1', 0, SAMPLE));
  if (unicode === undefined && (head.includes('\0') || isBinary(head))) return undefined;
  const decoded = unicode === undefined ? await decodeLegacy(bytes, head) : { text: unicode };
  const text = withoutPadding(decoded.text);
  return isBinary(text) ? undefined : { ...decoded, text: withOneLineEnding(text) };
}

function withOneLineEnding(text: string): string {
  // Replacing takes a hundred bytes for each match.
  if (occursAtLeast(text, '\r', MOST_RETURNS)) throw new Refusal({ kind: 'unreadable.tooManyLines' });
  return text.replace(/\r{1,2}\n|\r/g, '\n');
}

export function occursAtLeast(text: string, mark: string, times: number): boolean {
  let at = -1;
  for (let count = 0; count < times; count++) if ((at = text.indexOf(mark, at + 1)) < 0) return false;
  return true;
}

/** For readers that hold every line at once: a file of line breaks alone would fill the memory. */
export function checkLineCount(text: string): void {
  if (occursAtLeast(text, '\n', MOST_LINES)) throw new Refusal({ kind: 'unreadable.tooManyLines' });
}

export function checkTagCount(markup: string): void {
  if (occursAtLeast(markup, '<', MOST_TAGS)) throw new Refusal({ kind: 'unreadable.tooManyTags' });
}

/** UTF-16 and UTF-32, known by their mark or by the zero bytes of their ASCII characters. */
function decodeWide(bytes: Buffer): string | undefined {
  const head = bytes.toString('hex', 0, 4);
  if (head === 'fffe0000' || head === '0000feff') return decodeUtf32(bytes, head === 'fffe0000');

  const sample = bytes.subarray(0, SAMPLE);
  const [even = 0, odd = 0] = [0, 1].map(
    (side) => sample.filter((byte, at) => !byte && at % 2 === side).length,
  );
  const mostly = (these: number, those: number): boolean => these > sample.length / 5 && those < these / 4;
  const units = bytes.subarray(0, bytes.length - (bytes.length % 2));
  if (head.startsWith('fffe') || mostly(odd, even)) return units.toString('utf16le');
  if (head.startsWith('feff') || mostly(even, odd)) return Buffer.from(units).swap16().toString('utf16le');
  return undefined;
}

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string {
  return Array.from({ length: Math.floor(bytes.length / 4) }, (_, index) => {
    const point = littleEndian ? bytes.readUInt32LE(index * 4) : bytes.readUInt32BE(index * 4);
    return String.fromCodePoint(point <= 0x10ffff ? point : 0xfffd);
  }).join('');
}

async function decodeLegacy(bytes: Buffer, head: string): Promise<DecodedText> {
  const { decodeIn, isKnownEncoding, likeliestCodePage, WESTERN } = await import('./code-pages');
  const declared = DECLARED_ENCODING.exec(head)?.[1] ?? 'utf-8';
  if (!/^(utf|ucs|hex|base|binary|(us-)?ascii)/i.test(declared) && isKnownEncoding(declared))
    return { text: decodeIn(bytes, declared) };

  const raw = bytes.toString('latin1');
  const words: Buffer[] = [];
  for (const [word] of raw.matchAll(WORD_BEYOND_ASCII)) {
    const letters = Buffer.from(word, 'latin1');
    if (!isUtf8(letters) && words.push(letters) === MOST_WORDS) break;
  }
  const guessedCodePage = likeliestCodePage(words);
  if (guessedCodePage !== WESTERN) return { text: decodeIn(bytes, guessedCodePage), guessedCodePage };
  // Run by run, so that one byte from an old editor does not garble the UTF-8 around it.
  const text = raw.replace(/^\xef\xbb\xbf|[\x80-\xff]+/g, (run) => {
    const letters = Buffer.from(run, 'latin1');
    return isUtf8(letters) ? letters.toString() : decodeIn(letters, WESTERN);
  });
  return { text, guessedCodePage };
}

/** Drops byte-order marks before the text, and the NULs or Ctrl-Z that some programs leave after it. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end).replace(/^\ufeff+/, '');
}

function isBinary(text: string): boolean {
  // eslint-disable-next-line no-control-regex -- a terminal's colours
  const sample = text.slice(0, SAMPLE).replace(/\x1b\[[\d;]*m/g, '');
  const controls = sample.match(/[^\t-\r\x20-\uffff]/g)?.length ?? 0;
  return controls > 1 + sample.length / 50;
}
