// Which legacy encoding a text is in. All there is to go by is a few names, too few for chardet outside East Asia.
import { analyse } from 'chardet';
import iconv from 'iconv-lite';

export const WESTERN = 'Windows-1252';

const WEST = ['äöüß', 'àâçéèêëîïôùûœ', 'áéíñóúü', 'ãõáàâçéêíóôú', 'àèéìòù', 'åäöé', 'æøåé'];
const CENTRAL = ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíľňóôšťúýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž'];
const CYRILLIC = { common: 'оеаинтсрвлкмдпб', script: /\p{Script=Cyrillic}/u };

/** Where two read equally well, the earlier wins. A Latin one lists the special letters of each of its languages. */
const CODE_PAGES: [name: string, writing: string[] | { common: string; script: RegExp }][] = [
  [WESTERN, WEST],
  ['Windows-1250', CENTRAL],
  ['Windows-1254', ['çğıöşü']],
  ['Windows-1257', ['ąčęėįšųūž', 'āčēģīķļņšūž']],
  ['CP850', WEST],
  ['MacRoman', WEST],
  ['Windows-1251', CYRILLIC],
  ['KOI8-R', CYRILLIC],
  ['CP866', CYRILLIC],
  ['Windows-1253', { common: 'αοετινσςρπκηάέίό', script: /\p{Script=Greek}/u }],
  ['Windows-1255', { common: 'יוהלמארבתנשעם', script: /\p{Script=Hebrew}/u }],
  ['Windows-1256', { common: 'اليمونربتةهعد', script: /\p{Script=Arabic}/u }],
];
const EAST_ASIAN = ['Shift_JIS', 'GB18030', 'Big5', 'EUC-KR', 'EUC-JP'];
const HARMLESS = /^[€©®°–—‘’“”…\u00a0]|[€©®°™–—’”…\u00a0]$|(?<=[a-z])’(?=[a-z])/gi;
// What a letter counts against a code page.
const [RARE, MISFIT] = [1, 4];

export const isKnownEncoding = (name: string): boolean => iconv.encodingExists(name);

export const decodeIn = (bytes: Buffer, encoding: string): string => iconv.decode(bytes, encoding);

/** `words` are those with bytes beyond ASCII. */
export function likeliestCodePage(words: Buffer[]): string {
  const sample = Buffer.concat(words.flatMap((word) => [word, Buffer.from(' ')]));
  const scored = CODE_PAGES.map(([name, writing]) => {
    const decoded = decodeIn(sample, name).split(' ');
    return {
      name,
      oddness: decoded.reduce((sum, word) => sum + oddnessOf(word.replace(HARMLESS, ''), writing), 0),
    };
  });
  const best = scored.reduce((one, other) => (other.oddness < one.oddness ? other : one));
  const letters = sample.filter((byte) => byte >= 0x80).length;
  return eastAsianEncoding(sample) ?? (best.oddness <= letters * RARE ? best.name : WESTERN);
}

function eastAsianEncoding(sample: Buffer): string | undefined {
  // chardet is never sure of a short text. An accented letter and the next one can pass for one character.
  const [match] = analyse(Buffer.concat(Array<Buffer>(20).fill(sample)));
  const isSure = match?.confidence === 100 && EAST_ASIAN.includes(match.name);
  return isSure && /\P{ASCII}{2}/u.test(decodeIn(sample, match.name)) ? match.name : undefined;
}

function oddnessOf(word: string, writing: (typeof CODE_PAGES)[number][1]): number {
  const letters = word.toLowerCase().match(/[^\p{ASCII}\p{M}]/gu) ?? [];
  const sum = (oddness: (letter: string) => number): number =>
    letters.reduce((total, letter) => total + oddness(letter), 0);
  const oddCase = /\p{Ll}(?![A-Z])\p{Lu}/u.test(word) ? MISFIT : 0;
  const hasAscii = /[a-z]/i.test(word);
  if (!Array.isArray(writing)) {
    const fits = (letter: string): boolean => !hasAscii && writing.script.test(letter);
    return oddCase + sum((letter) => (!fits(letter) ? MISFIT : writing.common.includes(letter) ? 0 : RARE));
  }
  if (!hasAscii && letters.length > 2) return MISFIT * letters.length;
  return (
    oddCase +
    Math.min(...writing.map((language) => sum((letter) => (language.includes(letter) ? 0 : MISFIT))))
  );
}
