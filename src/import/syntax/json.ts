import { Refusal } from '../../base/refusal';

const MOST_LEVELS = 100;
// A password manager's export of 50,000 items is within both.
const MOST_OBJECTS = 2_000_000;
const MOST_VALUES = 6_000_000;

// Up to ten lines may come first: a title, or the fence of a code block.
const JSON_START = /^(?:[^\n]{0,200}\n){0,10}?[ \t]{0,80}(?=\{\s*"|\[\s*[{"])/;

/** Undefined for anything but JSON: the parser's own message would quote the text. Throws a Refusal past the limits. */
export function parseJson(input: string | Buffer): unknown {
  const text = input.toString();
  if (!/^\s*[[{]/.test(text)) return undefined;
  checkSize(text);
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The JSON of a whole text, which may have a title above it. */
export function jsonIn(text: string): unknown {
  return parseJson(text) ?? parseJson(jsonWithin(text));
}

/** One JSON value on each line; a line that is none gives undefined. */
export function parseJsonLines(lines: readonly string[]): unknown[] {
  checkSize(`[${lines.join()}`);
  return lines.map(parseJson);
}

export function beginsAsJson(text: string): boolean {
  const title = JSON_START.exec(text.trimStart())?.[0];
  return title !== undefined && !title.includes('://');
}

function jsonWithin(text: string): string {
  if (!beginsAsJson(text)) return '';
  const body = text.trimStart().replace(JSON_START, '');
  const end = Math.max(body.lastIndexOf('}'), body.lastIndexOf(']')) + 1;
  // Whatever follows must not be more data, which would go unread.
  return /:\/\/|[{["]/.test(body.slice(end)) ? '' : body.slice(0, end);
}

/** Counted first, because parsing takes twenty times the memory of "{},". */
function checkSize(text: string): void {
  let [level, objects, values, inString] = [0, 0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const mark = text[at];
    if (inString) {
      if (mark === '\\') at++;
      else inString = mark !== '"';
    } else if (mark === '"') inString = true;
    else if (mark === ',') values++;
    else if ((mark === '}' || mark === ']') && --level === 0) break;
    else if (mark === '{' || mark === '[') {
      objects++;
      if (++level > MOST_LEVELS) throw new Refusal({ kind: 'unreadable.tooDeep', most: MOST_LEVELS });
    }
  }
  if (objects > MOST_OBJECTS || values > MOST_VALUES) throw new Refusal({ kind: 'unreadable.tooManyValues' });
}
