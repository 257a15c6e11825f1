import papa from 'papaparse';
import { Refusal } from '../../base/refusal';
import type { Message, Name } from '../../messages/message';
import type { RawImport } from '../raw-import';
import { addDraft, unusable } from '../apps/entries';
import { checkLineCount, occursAtLeast } from './text';

const MOST_BAD_ROWS = 100;
const MOST_ROWS = 300_000;
const MOST_CELLS = 6_000_000;

export interface Row {
  cells: string[];
  /** Such as "Row 2". */
  place: Name;
}

/**
 * The rows of a table's body, which follows `linesBefore` lines. One with a stray quotation mark is listed in
 * `raw`, and does not swallow the rows after it.
 */
export function rowsIn(body: string, delimiter: string, raw: RawImport, linesBefore = 0): Row[] {
  checkLineCount(body);
  if (occursAtLeast(body, delimiter, MOST_CELLS)) throw new Refusal({ kind: 'unreadable.tableTooLarge' });
  const rows: Row[] = [];
  let [rest, number] = [body, linesBefore];
  for (let badRows = 0; rest !== ''; badRows++) {
    if (badRows > MOST_BAD_ROWS) throw new RangeError('Too many bad rows');
    const text = rest;
    let rowStart = 0;
    rest = '';
    papa.parse<string[]>(text, {
      delimiter,
      newline: '\n',
      step({ data: cells, errors, meta }, parser) {
        const place: Message = { kind: 'place.row', number: ++number };
        if (errors.length > 0) {
          addDraft(raw, unusable({ kind: 'entry.unpairedQuotes' }), place);
          rest = text.slice(text.indexOf('\n', rowStart) + 1 || text.length);
          parser.abort();
        } else if (cells.some((cell) => cell !== '')) rows.push({ cells, place });
        if (rows.length > MOST_ROWS) throw new Refusal({ kind: 'unreadable.tableTooLarge' });
        rowStart = meta.cursor;
      },
    });
  }
  return rows;
}

/** For a table without a header: the commonest of the marks that spreadsheets put between cells. */
export function likeliestDelimiter(text: string): string {
  const count = (mark: string): number => text.slice(0, 20_000).split(mark).length;
  return [',', ';', '\t'].reduce((best, mark) => (count(mark) > count(best) ? mark : best));
}

/** Without the quotation marks that stay after `, "`, and the wrappers that keep a spreadsheet from computing. */
export function cleanCell(cell = ''): string {
  return withoutGuard(cell.trim().replace(/^=?"(.*)"$/s, '$1'));
}

export function withoutGuard(cell: string): string {
  return cell.replace(/^'(?=[=+@\t\r\n-]|otpauth)/, '');
}

/** Cells that take turns as label and value. */
export function labelledCells(cells: readonly string[]): { label: string; value: string }[] {
  return cells.flatMap((label, at) =>
    at % 2 === 0 && at + 1 < cells.length
      ? [{ label: cleanCell(label), value: cleanCell(cells[at + 1]) }]
      : [],
  );
}
