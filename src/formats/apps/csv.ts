import { Refusal } from '../../base/refusal';
import { isAccountUri, type Draft } from '../../otp/uri';
import type { Format } from '../format';
import { findHeader, type Column, type Header } from '../input/csv-header';
import { addDraft, draftOfCodeField, unusable } from '../input/entries';
import { beginsAsJson } from '../input/source';
import { checkLineCount } from '../input/text';
import { mentionsLink } from '../links/find-links';
import { addLink } from '../links/read-link';
import { entryCount, noFindings, type Findings } from '../reading';
import { isGoogleCode } from './google';

const MOST_BAD_ROWS = 100;
const SHORTEST_SECRET_TEXT = 16;
// What password managers put in their "type" column.
const ITEM_KINDS = /^(login|password|1)$/i;
const YES = /^(1|true|yes|y|x)$/i;

/** Any table with a column of links or secrets, as password managers and spreadsheets write. */
export const csv: Format = {
  name: 'CSV',
  recognises: ({ text }) => !/^\s*</.test(text) && !beginsAsJson(text) && findHeader(text) !== undefined,
  async read({ text }) {
    const header = findHeader(text);
    if (!header) throw new RangeError('No header');
    checkLineCount(text);
    const findings = noFindings();
    let number = header.line;
    await forEachRow(text.slice(header.end), header.delimiter, (row) => {
      const place = `Row ${++number}`;
      const code = row && codeIn(row, header);
      if (!row) addDraft(findings, unusable('Its quotation marks do not pair up; mend that row.'), place);
      else if (code && isGoogleCode(code)) addLink(findings, code, place);
      else if (code) addRow(findings, code, row, header, place);
    });
    if (!header.columns.has('code') && entryCount(findings) === 0) {
      throw new Refusal('This table has no column of otpauth:// links or secrets; name that column "TOTP".');
    }
    return { ...findings, format: header.app ?? 'CSV' };
  },
};

/** A row with a stray quotation mark is given as undefined, and does not swallow the rows after it. */
async function forEachRow(body: string, delimiter: string, visit: (row?: string[]) => void): Promise<void> {
  const { default: papa } = await import('papaparse');
  let rest = body;
  for (let badRows = 0; rest !== ''; badRows++) {
    if (badRows > MOST_BAD_ROWS) throw new RangeError('Too many bad rows');
    const text = rest;
    let rowStart = 0;
    rest = '';
    papa.parse<string[]>(text, {
      delimiter,
      newline: '\n',
      step({ data, errors, meta }, parser) {
        visit(errors.length === 0 ? data : undefined);
        if (errors.length > 0) {
          rest = text.slice(text.indexOf('\n', rowStart) + 1 || text.length);
          parser.abort();
        }
        rowStart = meta.cursor;
      },
    });
  }
}

function codeIn(row: string[], { columns, delimiter, names }: Header): string | undefined {
  const declared = columns.get('code') ?? -1;
  const isLink = (cell: string): boolean => isAccountUri(cell) || isGoogleCode(cell);
  // Games are saved with steam:// addresses too, so outside the code's own column only otpauth links count.
  const found = isLink(clean(row[declared]))
    ? -1
    : row.findIndex((cell) => /^\W{0,3}otpauth/i.test(cell) && mentionsLink(cell));
  const at = found >= 0 && (clean(row[declared]) === '' || row.length !== names.length) ? found : declared;
  const code = clean(row[at]);
  // Files that were pasted together repeat their header.
  if (code.toLowerCase() === names[at]) return undefined;
  // An unquoted link is cut at a delimiter in its issuer, and would lose the settings after it.
  const tail = row[at + 1] ?? '';
  return isLink(code) && /^[^/]*[?&](secret|digits|period|algorithm|counter)=/i.test(tail)
    ? code + delimiter + tail
    : code;
}

/** In a row with too many or too few cells the columns may have shifted, and a password may sit in any of them. */
function addRow(findings: Findings, code: string, row: string[], header: Header, place: string): void {
  const isLink = isAccountUri(code);
  const tooLong = row.slice(header.names.length).some((cell) => cell.trim() !== '');
  const linkInPlace = isAccountUri(clean(row[header.columns.get('code') ?? -1]));
  const fits = row.length >= header.names.length && !tooLong;
  const draft = draftOfCodeField(code, fits || linkInPlace || !isLink ? itemIn(row, header) : {});
  if (!isLink && tooLong)
    draft.problem = 'It has more cells than the header; put quotation marks around its text.';
  // A column headed "2FA" may hold "yes" or "disabled", which are valid base32.
  else if (!isLink && code.length < SHORTEST_SECRET_TEXT && !/[2-7]/.test(code)) {
    draft.problem = 'Its cell holds a word, not a secret or an otpauth:// link.';
  }
  addDraft(findings, draft, place, fits);
}

function itemIn(row: string[], { columns, app }: Header): Omit<Draft, 'secret'> {
  const cell = (column: Column): string => clean(row[columns.get(column) ?? -1]);
  // Typed with an East Asian keyboard, letters and digits come in their full-width forms.
  const setting = (column: Column): string => cell(column).normalize('NFKC').replace(/\.$/, '');
  // KeePassXC gives the whole path, from a root group that holds everything.
  const group = app === 'KeePassXC' ? cell('group').split('/').slice(1).join('/') : cell('group');
  return {
    issuer: cell('issuer'),
    name: cell('name'),
    note: row[columns.get('note') ?? -1]?.trim(),
    groups: [group, ...cell('tags').split(/[,;]/)],
    favourite: YES.test(cell('favourite')),
    trashed: app === 'KeePassXC' && /^Recycle Bin(\/|$)/.test(group),
    type: ITEM_KINDS.test(cell('type')) ? '' : setting('type'),
    algorithm: setting('algorithm'),
    digits: setting('digits'),
    period: setting('period'),
    counter: setting('counter'),
    pin: cell('pin'),
  };
}

/** Without the quotation marks that stay after `, "`, and the wrappers that keep a spreadsheet from computing. */
function clean(cell = ''): string {
  return cell
    .trim()
    .replace(/^=?"(.*)"$/s, '$1')
    .replace(/^'(?=[=+@-]|otpauth)/, '');
}
