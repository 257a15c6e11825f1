import * as z from 'zod';
import { rawImport, type RawImport } from '../raw-import';
import { addItem, draftOfCodeField, readItems } from './entries';
import { flag, keyText, label, labels, list, listOf, namesById } from './fields';
import { cleanCell, labelledCells, likeliestDelimiter, rowsIn } from '../syntax/rows';
import type { Source } from '../source';

const EXPORT = z.object({ items: list, folders: z.unknown().optional() });
const ITEM = z.object({
  title: label,
  note: label,
  favorite: flag,
  trashed: flag,
  folders: labels,
  fields: listOf(z.object({ type: label, value: keyText, deleted: flag })),
});

export function read({ json }: Source): RawImport {
  const { items, folders } = EXPORT.parse(json);
  const groupNames = namesById(folders, 'uuid', 'title');
  const deleted: string[] = [];
  const raw = readItems(items, ITEM, ({ fields, ...item }) => {
    const filled = fields.filter(({ value, deleted: isDeleted }) => value && !isDeleted);
    const valuesOf = (kind: string): string[] =>
      filled.filter(({ type }) => type === kind).map(({ value }) => value ?? '');
    for (const field of fields) if (field.deleted && field.value) deleted.push(field.value);
    return {
      codes: valuesOf('totp'),
      issuer: item.title,
      name: valuesOf('username')[0] ?? valuesOf('email')[0],
      note: item.note,
      groups: item.folders?.map((id) => groupNames.get(id) ?? ''),
      favourite: item.favorite,
      trashed: item.trashed,
    };
  });
  return { ...raw, leftOut: deleted.map((code) => draftOfCodeField(code, {})), ignoredKeys: ['history'] };
}

/** Each row is the title, then labels and values by turns, then the note. A star marks a hidden field. */
export function readCsv({ text }: Source): RawImport {
  const content: object[] = [];
  const raw = rawImport({ content });
  for (const { cells, place } of rowsIn(text, likeliestDelimiter(text), raw)) {
    const [title = '', ...rest] = cells;
    const fields = labelledCells(rest);
    const valuesOf = (name: RegExp): string[] =>
      fields.filter((field) => name.test(field.label) && field.value).map(({ value }) => value);
    // Paired the other way too, for a row that is out of step, or padded so that its note has a label's place.
    const from = { fields, shifted: labelledCells(cells) };
    content.push(from);
    addItem(raw, from, place, {
      codes: valuesOf(/^\*?(one-time code|totp)$/i),
      issuer: cleanCell(title),
      name: valuesOf(/^(username|login)$/i)[0] ?? valuesOf(/^e-?mail$/i)[0],
      note: rest.length % 2 === 1 ? rest.at(-1)?.trim() : undefined,
    });
  }
  return raw;
}
