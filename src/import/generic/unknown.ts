// The files of apps that have no reader of their own. These only lay the data out; the check finds the accounts.
import { rawImport, type RawImport } from '../raw-import';
import { hasFields } from '../apps/fields';
import { parseJsonLines } from '../syntax/json';
import type { Source } from '../source';
import { checkLineCount } from '../syntax/text';
import { children, parseXml } from '../syntax/xml';
import { read as readText } from './text';

const unknown = (content: unknown): RawImport =>
  rawImport({ content, isGuess: true, caveat: { kind: 'import.unknownApp' } });

export function readJson({ json }: Source): RawImport {
  return unknown(json);
}

export function readJsonLines({ text }: Source): RawImport {
  checkLineCount(text);
  const values = parseJsonLines(text.split('\n').filter((line) => line.trim() !== ''));
  if (values.includes(undefined)) throw new RangeError('A line is not JSON');
  return unknown(values);
}

export async function readDatabase({ bytes }: Source): Promise<RawImport> {
  const { tables } = await (await import('../syntax/sqlite')).readTables(bytes);
  const withBlobsAsText = (row: object): object =>
    Object.fromEntries(
      Object.entries(row).map(([name, value]) => [
        name,
        value instanceof Uint8Array ? Buffer.from(value).toString('base64') : value,
      ]),
    );
  return unknown([...tables.values()].flat().map(withBlobsAsText));
}

export async function readXml(source: Source): Promise<RawImport> {
  try {
    return unknown(dataOf(parseXml(source.text)));
  } catch (error) {
    // Links with unescaped "&" make bad XML, but can be read as text.
    if (error instanceof RangeError) return readText(source);
    throw error;
  }
}

function dataOf(element: Element): unknown {
  const inner = children(element);
  if (inner.length === 0 && !element.hasAttributes()) return element.textContent.trim();
  const data = new Map<string, unknown[]>(
    Array.from(element.attributes, ({ localName, value }) => [localName, [value]]),
  );
  if (inner.length === 0 && element.textContent.trim() !== '')
    data.set(data.has('name') || data.has('key') ? 'value' : element.localName, [element.textContent.trim()]);
  for (const [at, child] of inner.entries()) {
    // A property list names each value in the element before it.
    if (element.localName === 'dict' && at % 2 === 0) continue;
    const name = element.localName === 'dict' ? (inner[at - 1]?.textContent ?? '') : child.localName;
    const values = data.get(name) ?? [];
    data.set(name, values);
    values.push(dataOf(child));
  }
  const isPair = (value: unknown): boolean =>
    hasFields(value, 'value') && ('name' in value || 'key' in value);
  return Object.fromEntries(
    [...data].map(([name, values]) => [name, values.length > 1 || isPair(values[0]) ? values : values[0]]),
  );
}
