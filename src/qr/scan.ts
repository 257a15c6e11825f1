import { Refusal } from '../base/refusal';
import { checkPixelLimit, type Page } from './codecs/codec';
import { mapQuad, type Sighting } from './geometry';
import { toGrey, type Pixels } from './grey';
import { findCodes, isUnread, merged, type Effort } from './ladder';
import { pagesOf } from './pages';
import { inReadingOrder } from './reading-order';

export interface Scan {
  /** The distinct texts of the codes, in reading order. */
  texts: string[];
  /** What was seen but not read. */
  warnings: string[];
}

/** A long document is mostly pages without codes, and retouching them all would take minutes. */
const EMPTY_PAGES_RETOUCHED = 4;

/**
 * Reads every QR code on every page or frame of a picture file. `onPage` is told, counting from 1, of each page
 * as its reading starts. Throws a Refusal for a file that is damaged, locked, too large or of an unknown kind.
 */
export async function scanPicture(
  bytes: Uint8Array,
  onPage?: (page: number, pages: number) => void,
): Promise<Scan> {
  const texts = new Set<string>();
  const warnings: string[] = [];
  let number = 0;
  let emptyPages = 0;
  for await (const page of pagesOf(bytes, (warning) => warnings.push(warning))) {
    number++;
    onPage?.(number, page.count);
    const codes = await readPage(page, emptyPages < EMPTY_PAGES_RETOUCHED ? 'thorough' : 'sighted');
    if (codes.every(isUnread)) emptyPages++;
    const scan = summarise(
      inReadingOrder(codes, page.orientation),
      page.count > 1 ? ` on page ${number}` : '',
    );
    for (const text of scan.texts) texts.add(text);
    warnings.push(...scan.warnings);
  }
  return { texts: [...texts], warnings };
}

/** Reads the QR codes in RGBA pixels: `quick` for a stream of camera frames, `thorough` for a screen capture. */
export async function scanPixels(pixels: Pixels, effort: 'quick' | 'thorough'): Promise<Scan> {
  if (!(pixels.data.length > 0 && pixels.data.length === 4 * pixels.width * pixels.height)) {
    throw new Refusal('The captured picture is empty or incomplete; try again.', 'damaged');
  }
  checkPixelLimit(pixels);
  return summarise(inReadingOrder(await findCodes(toGrey(pixels), effort)), '');
}

async function readPage({ picture, enlarge }: Page, effort: Effort): Promise<Sighting[]> {
  const codes = await findCodes(picture, effort);
  const mayHideMore = codes.some(isUnread) || (codes.length === 0 && effort === 'thorough');
  if (!enlarge || !mayHideMore) return codes;
  const large = await enlarge();
  const ratio = picture.width / large.width;
  const more = (await findCodes(large, 'sighted')).map(({ corners, text }) => ({
    corners: mapQuad(corners, ({ x, y }) => ({ x: x * ratio, y: y * ratio })),
    text,
  }));
  return merged(codes, more);
}

function summarise(codes: Sighting[], where: string): Scan {
  const texts = [...new Set(codes.flatMap(({ text }) => text ?? []))];
  const unread = codes.filter(isUnread).length;
  if (unread === 0) return { texts, warnings: [] };
  const subject = unread === 1 ? `A QR code${where} was` : `${unread} QR codes${where} were`;
  return {
    texts,
    warnings: [`${subject} seen but could not be read; try a sharper, closer picture of the whole code.`],
  };
}
