// Files that a page, a mail or a note carries as text.
import { percentDecoded } from '../../otp/uri';
import type { Attachment } from '../raw-import';
import { withoutMailEncoding } from '../links/markup';

export const MOST_ATTACHMENTS = 5_000;
// A drawing with raw tags in its address is found among the page's own.
const DATA_URL =
  /data:(?:image|text|application)\\?\/[\w.+-]{1,40}(?:; ?[\w=-]{1,40}){0,3}?(?:; ?base64,([\w+/\\=%\n\t -]+)|,(?!<svg)([^"'\s>)]+))/gi;
const MAIL_PART = /^content-transfer-encoding: ?base64\n(?:.{1,999}\n){0,9}\n([a-z\d+/=\n]+)/gim;
const ESCAPED_MARKS: [string, string][] = [
  ['+', '&#x2B;|&#0?43;|&plus;|\\\\u002B'],
  ['/', '&#x2F;|&#0?47;|&sol;'],
  ['=', '&#x3D;|&#0?61;|\\\\u003D'],
];

export function embeddedFilesIn(raw: string): Attachment[] {
  const files = new Map<string, Buffer>();
  for (const [source, bytes] of encodedFilesIn(raw))
    if (files.set(source, bytes).size > MOST_ATTACHMENTS) break;
  return [...files.values()].map((bytes, index) => ({
    name: { kind: 'place.picture', number: index + 1 },
    bytes,
  }));
}

function* encodedFilesIn(raw: string): Generator<[source: string, bytes: Buffer]> {
  for (const [, base64 = ''] of raw.matchAll(MAIL_PART)) yield [base64, Buffer.from(base64, 'base64')];
  if (!/data:/i.test(raw)) return;
  const text = ESCAPED_MARKS.reduce(
    (plain, [mark, escapes]) => plain.replace(new RegExp(escapes, 'gi'), mark),
    withoutMailEncoding(raw),
  );
  for (const [url, base64, escaped = ''] of text.matchAll(DATA_URL)) {
    // In a text, the next line may be anything; in a page or a string, the address ends at its quotation mark.
    const data = base64?.replaceAll('\\n', '').split(/(?<==)(?![=\n])|\n\n|\s(?=data$)/)[0];
    yield [
      url,
      data === undefined ? Buffer.from(percentDecoded(escaped)) : Buffer.from(percentDecoded(data), 'base64'),
    ];
  }
}
