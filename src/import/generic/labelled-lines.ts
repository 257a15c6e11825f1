// The "label: value" lines of a note, or of a YAML, INI or environment file.
import { Refusal } from '../../base/refusal';

/** Stands for a line that the caller has read itself. `before` is its indentation and bullet. */
export interface Mark {
  before: string;
  /** The record that the line lies in, where that is clear. */
  block?: object;
}

export interface Line {
  label: string | typeof MARK;
  value: string | Mark;
  /** Where the label begins. A section's heading is left of everything. */
  column: number;
  /** Where the line begins. A bullet may stand in the column of the label that it belongs to, so it counts one more. */
  indent: number;
  hasBullet: boolean;
  isAfterGap: boolean;
}

export const MARK = Symbol('mark');
const SECTION = -1;

const MARGIN = /^([\s>*]{0,80})(- +)?/;
const LABELLED =
  /^(?:export )?["']?(\p{L}[\p{L}\d _.()-]{0,59}?|2FA[\w ]{0,30}?)["']? {0,40}[:=：][ \t]{0,40}(.*)$/u;
const HEADING = /^\[{1,2}([^[\]]{1,200})\]{1,2}$/;
const VALUE_THEN_COMMENT = /^("[^"]*"|'[^']*'|\d+|[A-Z2-7]{16,}=*|.*?(?=\s#\s))\s+[#;].*$/;
const LONGEST_TITLE = 200;
const MOST_LINES = 500_000;

/** A line without a colon counts, with no value, where it is the title of indented ones. */
export function labelledLines(texts: readonly (string | Mark)[]): Line[] {
  const lines: Line[] = [];
  let title: Line | undefined;
  let isAfterGap = false;
  for (const text of texts) {
    if (typeof text === 'string' && text.trim() === '') {
      isAfterGap = true;
      continue;
    }
    const [margin = '', spaces = '', bullet] =
      MARGIN.exec(typeof text === 'string' ? text : text.before) ?? [];
    const hasBullet = bullet !== undefined;
    const line: Line = {
      label: MARK,
      value: text,
      column: margin.length,
      indent: spaces.length + Number(hasBullet),
      hasBullet,
      isAfterGap,
    };
    if (typeof text === 'string' && !readLabel(line, text.slice(margin.length).trim())) {
      title = line.label === MARK ? undefined : line;
      continue;
    }
    if (title && line.indent > title.column) lines.push(title);
    if (lines.push(line) > MOST_LINES)
      throw new Refusal({ kind: 'import.tooManyLabelledLines', most: MOST_LINES });
    [title, isAfterGap] = [undefined, false];
  }
  return lines;
}

/** Fills in the line. False if it is at most a title. */
function readLabel(line: Line, text: string): boolean {
  const heading = HEADING.exec(text)?.[1];
  if (heading !== undefined) {
    Object.assign(line, { label: withoutQuotes(heading), value: '', column: SECTION, indent: SECTION });
    return true;
  }
  const [, label, value = ''] =
    (/[:=：]/.test(text) && !text.includes('://') ? LABELLED.exec(text) : null) ?? [];
  if (label !== undefined)
    Object.assign(line, { label: label.trim(), value: withoutQuotes(withoutComment(value)) });
  else if (text.length <= LONGEST_TITLE && /\p{L}/u.test(text))
    Object.assign(line, { label: withoutQuotes(text.replace(/:$/, '')), value: '' });
  return label !== undefined;
}

function withoutComment(value: string): string {
  return value.length > LONGEST_TITLE || !/\s[#;]/.test(value)
    ? value
    : value.replace(VALUE_THEN_COMMENT, '$1');
}

function withoutQuotes(value: string): string {
  return value.replace(/^(["'])(.*)\1,?$/, '$2');
}
