import { rawImport, type RawImport } from '../raw-import';
import { findHeader } from '../generic/csv-header';
import { addItem } from './entries';
import { cleanCell, rowsIn } from '../syntax/rows';
import type { Source } from '../source';

// Its caption, two names, its kind and its value.
const FORM_FIELD = /^([^,]*),[^,]*,[^,]*,\w+,(.*)$/s;

/** A row runs past the header, with one cell for each field of the site's form. */
export function read({ text }: Source): RawImport {
  const header = findHeader(text);
  if (!header) throw new RangeError('No header');
  const content: object[] = [];
  const raw = rawImport({ content });
  for (const { cells, place } of rowsIn(text.slice(header.end), header.delimiter, raw, header.line)) {
    const cell = (name: string): string => cleanCell(cells[header.names.indexOf(name)]);
    const fields = cells.map((whole, at) => {
      const [, label = header.labels[at] ?? '', value = whole] =
        (at >= header.names.length - 1 && FORM_FIELD.exec(whole)) || [];
      return { label, value };
    });
    const from = { fields };
    content.push(from);
    addItem(raw, from, place, {
      codes: fields.filter(({ label }) => /^TOTP KEY\$?$/i.test(label)).map(({ value }) => value),
      issuer: cell('name'),
      name: cell('login'),
      note: cell('note'),
      groups: [cell('folder').replace(/^\//, '')],
    });
  }
  return raw;
}
