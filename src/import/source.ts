import { jsonIn } from './syntax/json';
import { decodeText } from './syntax/text';

/** A file in each of the forms by which a format may know it. */
export interface Source {
  bytes: Buffer;
  /** Empty when the file is not text. */
  text: string;
  /** The legacy encoding that the text was read in, if the file does not name it. */
  guessedCodePage: string | undefined;
  /** Undefined when the file is not JSON. */
  json: unknown;
  password: string | undefined;
  /** For a file out of an archive: its path there, and all the archive's files. */
  archive?: { path: string; files: ReadonlyMap<string, Buffer> };
}

export async function makeSource(input: Uint8Array, password?: string): Promise<Source> {
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  const { text = '', guessedCodePage } = (await decodeText(bytes)) ?? {};
  return { bytes, text, guessedCodePage, json: jsonIn(text), password };
}

export function startsWith({ bytes }: Source, signature: string): boolean {
  return bytes.toString('latin1', 0, signature.length) === signature;
}

/** Whether the mark is near the top of a text, where a root element or a header would be. */
export function opensWith({ text }: Source, mark: RegExp): boolean {
  return mark.test(text.slice(0, 4096));
}
