import * as z from 'zod';
import { rawImport, type RawImport } from '../raw-import';
import { addItem, readItems } from './entries';
import { label, list, listOf } from './fields';
import { cleanCell, labelledCells, likeliestDelimiter, rowsIn } from '../syntax/rows';
import type { Source } from '../source';

const CODE_FIELD = /^(\$oneTimeCode|TFC:Keeper)/;

const RECORD = z.object({
  title: label,
  login: label,
  notes: label,
  folders: listOf(z.object({ folder: label })),
  custom_fields: z.record(z.string(), z.unknown()).catch({}),
});

export function read({ json }: Source): RawImport {
  return readItems(z.object({ records: list }).parse(json).records, RECORD, (record) => ({
    codes: Object.entries(record.custom_fields)
      .flatMap(([name, value]): unknown => (CODE_FIELD.test(name) ? value : []))
      .map((code) => label.parse(code)),
    issuer: record.title,
    name: record.login,
    note: record.notes,
    groups: record.folders.map(({ folder }) => folder),
  }));
}

/** There is no header. Seven fixed columns come first, then labels and values by turns. */
export function readCsv({ text }: Source): RawImport {
  const content: object[] = [];
  const raw = rawImport({ content });
  for (const { cells, place } of rowsIn(text, likeliestDelimiter(text), raw)) {
    const [folder = '', issuer, name, password, address, note] = cells.map((cell) => cleanCell(cell));
    const fields = labelledCells(cells.slice(7));
    // With every cell, in case the row is out of step.
    const from = { password, address, note, fields, cells: cells.slice(6) };
    content.push(from);
    const codes = fields.filter((field) => CODE_FIELD.test(field.label)).map(({ value }) => value);
    // A row with neither a code nor an address in its place may have shifted, and its password must not become a label.
    const isInStep = codes.length > 0 || /^https?:/.test(address ?? '');
    addItem(raw, from, place, isInStep ? { codes, issuer, name, note, groups: [folder] } : { codes });
  }
  return raw;
}
