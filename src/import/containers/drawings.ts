// QR codes that a page or a terminal draws itself.
import type { Attachment } from '../raw-import';

const SHORTEST_SVG = 1_500;
const MOST_DRAWINGS = 2_000;
const SVG = '<svg xmlns="http://www.w3.org/2000/svg"';
// The smallest code has 21 rows, two to a line of half blocks; fewer lines may be what is left of one.
const [FEWEST_LINES, MOST_LINES, LONGEST_LINE] = [8, 200, 400];
const [MARGIN, SCALE] = [4, 4];
/* eslint-disable no-control-regex */
const COLOUR = /\x1b\[[\d;]{0,20}m/g;
const ON_WHITE = /\x1b\[(?:47|107)m( +)/g;
/* eslint-enable no-control-regex */

/** Those too short to be a code are icons. */
export function svgsIn(html: string): Attachment[] {
  return html
    .split(/(?=<svg[\s>])/i, MOST_DRAWINGS)
    .map((piece) => piece.slice(0, piece.search(/<\/svg>/i) + '</svg>'.length).replaceAll('%23', '#'))
    .filter((svg) => /^<svg/i.test(svg) && svg.length > SHORTEST_SVG)
    .map((svg) => (/^[^>]*xmlns=/.test(svg) ? svg : svg.replace(/^<svg/i, SVG)))
    .map(asAttachment);
}

/** A picture of each run of lines that are made of block characters or coloured spaces. */
export function blockDrawingsIn(text: string): Attachment[] {
  if (!text.includes('█') && text.search(ON_WHITE) < 0) return [];
  const runs: string[][] = [[]];
  for (const raw of text.split('\n')) {
    const line = raw.replace(ON_WHITE, (_, spaces: string) => '█'.repeat(spaces.length)).replace(COLOUR, '');
    const run = runs.at(-1) ?? [];
    if (line.length <= LONGEST_LINE && /^[\s█▀▄]+$/.test(line) && run.length < MOST_LINES) run.push(line);
    else if (run.length < FEWEST_LINES) run.length = 0;
    else if (runs.push([]) > MOST_DRAWINGS) break;
  }
  return runs
    .filter((lines) => lines.filter((line) => line.trim() !== '').length >= FEWEST_LINES)
    .map((lines, index) => ({
      ...asAttachment(svgOf(lines), index),
      wayOut: { kind: 'entry.drawingUnreadable' },
    }));
}

/** Whether a page shows a code that is not in it as a picture: as a separate file, or as the cells of a table. */
export function showsCodeOutOfReach(html: string): boolean {
  const isSeparate = ([tag]: RegExpMatchArray): boolean =>
    /\bqr/i.test(tag) && !/src=(3D)?["']?(data|cid):|otpauth/i.test(tag);
  for (const tag of html.matchAll(/<img\s[^<>]{0,500}>/gi)) if (isSeparate(tag)) return true;
  return /<tr[^<>]{0,99}>\s{0,99}(?:<td[^<>]{0,99}>(?:&nbsp;)?<\/td>\s{0,99}){21}/i.test(html);
}

/** A character is twice as high as it is wide. */
function svgOf(lines: string[]): string {
  const marks = lines.flatMap((line, row) =>
    Array.from(line.matchAll(/█+|▀+|▄+/g), ({ 0: run, index }) => {
      const top = MARGIN + 2 * row + Number(run.startsWith('▄'));
      return `M${MARGIN + index} ${top}h${run.length}v${run.startsWith('█') ? 2 : 1}h-${run.length}z`;
    }),
  );
  const width = Math.max(...lines.map(({ length }) => length)) + 2 * MARGIN;
  const height = 2 * lines.length + 2 * MARGIN;
  return `${SVG} viewBox="0 0 ${width} ${height}" width="${width * SCALE}" height="${height * SCALE}"><path d="${marks.join('')}"/></svg>`;
}

function asAttachment(svg: string, index: number): Attachment {
  return { name: { kind: 'place.drawing', number: index + 1 }, bytes: Buffer.from(svg) };
}
