import { decodeText } from './text';

/** A file in each of the forms by which a format may know it. */
export interface Source {
  bytes: Buffer;
  /** Empty when the file is not text. */
  text: string;
  codePageAssumed: boolean;
  /** Undefined when the file is not JSON. */
  json: unknown;
  password: string | undefined;
  /** For a file out of an archive: its path there, and all the archive's files. */
  archive?: { path: string; files: ReadonlyMap<string, Buffer> };
}

// Up to ten lines may come first: a title, or the fence of a code block.
const JSON_START = /^(?:[^\n]{0,200}\n){0,10}?[ \t]{0,80}(?=\{\s*"|\[\s*[{"])/;

export function makeSource(input: Uint8Array, password?: string): Source {
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  const { text = '', codePageAssumed = false } = decodeText(bytes) ?? {};
  return { bytes, text, codePageAssumed, json: parseJson(text) ?? parseJson(jsonWithin(text)), password };
}

/** Undefined for anything but JSON: the parser's own message would quote the text. */
export function parseJson(text: string | Buffer): unknown {
  try {
    return JSON.parse(text.toString());
  } catch {
    return undefined;
  }
}

export function beginsAsJson(text: string): boolean {
  const title = JSON_START.exec(text.trimStart())?.[0];
  return title !== undefined && !title.includes('://');
}

export function startsWith({ bytes }: Source, signature: string): boolean {
  return bytes.toString('latin1', 0, signature.length) === signature;
}

function jsonWithin(text: string): string {
  if (!beginsAsJson(text)) return '';
  const body = text.trimStart().replace(JSON_START, '');
  const end = Math.max(body.lastIndexOf('}'), body.lastIndexOf(']')) + 1;
  // Whatever follows must not be more data, which would go unread.
  return /:\/\/|[{["]/.test(body.slice(end)) ? '' : body.slice(0, end);
}
