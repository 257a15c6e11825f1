const MARKS = [
  // Before UTF-16LE, whose mark it starts with.
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

const WIDE_ENCODINGS = ['utf-32le', 'utf-32be', 'utf-16le', 'utf-16be'];

/** The commonest 8-bit encoding. It has every letter of Latin-1. */
export const WESTERN = 'windows-1252';

/** The wide encoding that a byte-order mark names. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const start = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  return MARKS.find(([mark]) => start.startsWith(mark))?.[1];
}

/** The text without its byte-order mark. Undefined when the encoding is unknown or the bytes are not valid in it. */
export function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding === 'utf-32le');
    // Unless it streams, Node 20 takes Windows-1252 for Latin-1 and loses the euro sign.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) text += String.fromCodePoint(view.getUint32(at, littleEndian));
  return /\p{Cs}/u.test(text) ? undefined : text.replace(/^\ufeff/, '');
}

const EAST_ASIAN = /[\u3000-\u30ff\u4e00-\u9fff\uac00-\ud7a3]/g;
/** Text in one script is less scattered than this. */
const ONE_SCRIPT = 2;

/**
 * Real text keeps to few blocks of 256 characters; text in the wrong byte order does not. Latin is free. The East
 * Asian blocks count as one, but for more than an alphabet, because most pairs of bytes fall into them.
 */
function scatter(text: string): number {
  const rest = text.replace(EAST_ASIAN, '');
  const blocks = new Set(Array.from(rest, (character) => (character.codePointAt(0) ?? 0) >> 8));
  blocks.delete(0);
  return blocks.size + (rest === text ? 0 : 1.5);
}

const isText = (text: string | undefined): text is string =>
  text !== undefined && !/[^\P{Cc}\t\r\n]/u.test(text);

/** What bytes with no mark would say in UTF-16 or UTF-32, likeliest first. Those in one script are `likely`. */
export function wideGuesses(bytes: Uint8Array): { likely: string[]; unlikely: string[] } {
  const texts = WIDE_ENCODINGS.map((encoding) => decode(bytes, encoding))
    .filter(isText)
    .sort((a, b) => scatter(a) - scatter(b));
  return {
    likely: texts.filter((text) => scatter(text) < ONE_SCRIPT),
    unlikely: texts.filter((text) => scatter(text) >= ONE_SCRIPT),
  };
}

/** What bytes that have no mark and are not UTF-8 text may say, likeliest first. */
export function guesses(bytes: Uint8Array): string[] {
  const { likely, unlikely } = wideGuesses(bytes);
  return [...likely, ...[decode(bytes, WESTERN)].filter(isText), ...unlikely];
}
