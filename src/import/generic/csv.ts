import { settingIn, spelled, type Setting } from '../../otp/setting-names';
import { isAccountUri } from '../../otp/uri';
import { rawImport, type RawImport, type ItemDetails } from '../raw-import';
import { findHeader, type Column, type Header } from './csv-header';
import { addDraft, draftOfCodeField, NO_CODE } from '../apps/entries';
import { cleanCell as clean, rowsIn, withoutGuard, type Row } from '../syntax/rows';
import type { Source } from '../source';
import { looksLikeBareSecret, mentionsLink } from '../links/find-links';
import { isGoogleCode } from '../links/google-code';
import { addLink } from '../links/read-link';
import { settingsInLabel } from './labels';

const SHORTEST_SECRET = 8;
const SHORTEST_IN_LOWER_CASE = 16;
// What password managers put in their "type" column.
const ITEM_KINDS = /^(login|password|1)\.?$/;
const YES = /^(1|true|yes|y|x)$/i;

/** Any table with a column of links or secrets, as password managers and spreadsheets write. */
export function read({ text }: Source): RawImport {
  const header = findHeader(text);
  if (!header) throw new RangeError('No header');
  const content: object[] = [];
  const raw = rawImport({ content, format: header.app ?? 'CSV', isGuess: header.app === undefined });
  for (const row of rowsIn(text.slice(header.end), header.delimiter, raw, header.line)) {
    const { at, code } = codeIn(row.cells, header);
    // Files that were pasted together repeat their header.
    if (code.toLowerCase() === header.names[at]) continue;
    const from = cellsByLabel(row.cells, header, at);
    content.push(from);
    if (isGoogleCode(code)) addLink(raw, code, row.place);
    else addRow(raw, code, row, header, from);
  }
  return raw;
}

/** The cells that the check is to look through. In a row that does not fit, their columns are unknown. */
function cellsByLabel(cells: string[], header: Header, codeAt: number): object {
  const isInPlace =
    !hasCellsBeyond(cells, header) || isAccountUri(clean(cells[header.columns.get('code') ?? -1]));
  const record = new Map<string, unknown>();
  for (const [at, cell] of cells.entries()) {
    const label = (isInPlace && header.labels[at]) || 'password';
    if (at !== codeAt && cell !== '') record.set(record.has(label) ? `${label} (${at})` : label, clean(cell));
  }
  const extra = record.get('fields');
  if (header.app === 'Bitwarden' && typeof extra === 'string') record.set('fields', extraFieldsIn(extra));
  // So that a table with an empty column of passwords is still known for a password manager's.
  if (header.columns.has('password') && !record.has('password')) record.set('password', '-');
  return Object.fromEntries(record);
}

/** Bitwarden gives each a line, and a value may run on over more. */
function extraFieldsIn(cell: string): object[] {
  return cell.split(/\n(?=[^\n]{0,200}: )/).map((line) => {
    const [, label = 'field', value = line] = /^([^\n]{1,200}?): (.*)$/s.exec(line) ?? [];
    return { label, value };
  });
}

function hasCellsBeyond(cells: string[], { names }: Header): boolean {
  return cells.slice(names.length).some((cell) => cell.trim() !== '');
}

function codeIn(row: string[], { columns, delimiter, names }: Header): { at: number; code: string } {
  const declared = columns.get('code') ?? -1;
  const isLink = (cell: string): boolean => isAccountUri(cell) || isGoogleCode(cell);
  // Games are saved with steam:// addresses too, so outside the code's own column only otpauth links count.
  const found = isLink(clean(row[declared]))
    ? -1
    : row.findIndex((cell) => /^\W{0,3}otpauth/i.test(cell) && mentionsLink(cell));
  const at = found >= 0 && (clean(row[declared]) === '' || row.length !== names.length) ? found : declared;
  const code = clean(row[at]);
  // An unquoted link is cut at a delimiter in its issuer, and would lose the settings after it.
  const tail = row[at + 1] ?? '';
  const goesOn = isLink(code) && /^[^/]*[?&](secret|digits|period|algorithm|counter)=/i.test(tail);
  return { at, code: goesOn ? code + delimiter + tail : code };
}

/** In a row with too many or too few cells the columns may have shifted, and a password may sit in any of them. */
function addRow(
  raw: RawImport,
  code: string,
  { cells: row, place }: Row,
  header: Header,
  from: object,
): void {
  const isLink = isAccountUri(code);
  const tooLong = hasCellsBeyond(row, header);
  const linkInPlace = isAccountUri(clean(row[header.columns.get('code') ?? -1]));
  const fits = row.length >= header.names.length && !tooLong;
  const item = fits || linkInPlace || !isLink ? itemIn(row, header) : {};
  raw.items.set(from, fits || linkInPlace ? item : {});
  if (NO_CODE.test(code)) {
    const stray = fits ? undefined : strayIn(row, code);
    if (stray)
      addDraft(raw, { secret: stray, problem: { kind: 'entry.rowShifted' } }, place, { mayRepeat: true });
    return;
  }
  const draft = draftOfCodeField(code, item);
  if (!isLink && tooLong) draft.problem = { kind: 'entry.rowTooLong' };
  else if (!isLink && !item.encoding && isWords(code)) draft.problem = { kind: 'entry.cellHoldsWords' };
  // A row can lose one cell and gain another, which shows only by its secret standing elsewhere.
  const seemsShifted = draft.problem !== undefined && strayIn(row, code) !== undefined;
  addDraft(raw, draft, place, { from, hideLabels: !fits || seemsShifted });
}

/** The last cell that looks like a secret and is not the row's code. */
function strayIn(row: string[], code: string): string | undefined {
  return row
    .map((cell) => clean(cell))
    .filter((cell) => cell !== code && looksLikeBareSecret(cell))
    .at(-1);
}

/** A column headed "2FA" may hold "yes", "U2F" or "Google Authenticator", which are valid base32. */
function isWords(cell: string): boolean {
  const groups = cell.split(/[\s-]+/);
  if (groups.length > 1 && /[a-z]/.test(cell)) {
    const isEven = groups.slice(1, -1).every(({ length }) => length === groups[0]?.length);
    if (!isEven || /^[A-Z][a-z]+$/.test(groups[0] ?? '')) return true;
  }
  if (!/[a-z]/.test(cell)) return cell.length < (/\d/.test(cell) ? SHORTEST_SECRET : SHORTEST_IN_LOWER_CASE);
  const { length } = groups.join('');
  return length < SHORTEST_IN_LOWER_CASE || (!/\d/.test(cell) && (length % 8 !== 0 || /[A-Z]/.test(cell)));
}

function itemIn(row: string[], { columns, labels, app }: Header): ItemDetails {
  const cell = (column: Column): string => clean(row[columns.get(column) ?? -1]);
  const setting = (column: Column & Setting): string => spelled(column, cell(column));
  // KeePassXC gives the whole path, from a root group that holds everything.
  const group = app === 'KeePassXC' ? cell('group').split('/').slice(1).join('/') : cell('group');
  const heading = settingsInLabel(labels[columns.get('code') ?? -1] ?? '');
  const isItemKind =
    ITEM_KINDS.test(setting('type')) || (columns.has('password') && !settingIn('type', cell('type')));
  return {
    issuer: cell('issuer'),
    name: cell('name') || cell('email'),
    note: withoutGuard(row[columns.get('note') ?? -1] ?? '').trim(),
    groups: [group, ...cell('tags').split(/[,;]/)],
    favourite: YES.test(cell('favourite')),
    trashed: app === 'KeePassXC' && /^Recycle Bin(\/|$)/.test(group),
    type: (!isItemKind && setting('type')) || heading.type,
    encoding: heading.encoding,
    algorithm: setting('algorithm'),
    digits: setting('digits'),
    period: setting('period'),
    counter: setting('counter'),
    pin: cell('pin'),
  };
}
