import type { FileEntry } from '@zip.js/zip.js';
import { LIMITS } from '../../base/limits';
import { checkFileSize } from '../../base/disk/read-input';
import { isRefusal, Refusal } from '../../base/refusal';
import { distinctMessages } from '../../messages/message';
import { askingFor, withPassword } from '../crypto/password';
import type { ReadInner } from '../format';
import { joinRawImports, type Attachment, type RawImport } from '../raw-import';
import { addDraft, checkEntryCount, unusable } from '../apps/entries';
import { type Source } from '../source';

const MOST_FILES = 1000;
// What macOS adds to an archive, and the page on which Raivo repeats its accounts as pictures.
const NOT_CONTENT = /(^|\/)(__MACOSX\/|\.DS_Store$|raivo-otp-export\.html$)/;
// Where password managers put the files that are attached to their items.
const ATTACHED = /(^|\/)(files|attachments)\//;
const VAULT = /(^|\/)(export\.data|data\.(json|pgp))$/;
const OFFICE_DOCUMENT = ['[Content_Types].xml', 'mimetype'];

/** WinAuth, Raivo and several password managers hand their exports over in a ZIP, and people make their own. */
export async function read(source: Source, readInner: ReadInner): Promise<RawImport> {
  if (source.archive) throw new Refusal({ kind: 'unreadable.archiveInArchive' });
  const entries = await listFiles(source.bytes);
  const files = entries.some((entry) => entry.encrypted)
    ? await withPassword(source, askingFor('ZIP', 'archive'), (password) => unpack(entries, password))
    : await unpack(entries);
  if (!files) throw new RangeError('Unpacking failed');
  return readFiles(files, readInner);
}

async function listFiles(bytes: Buffer): Promise<FileEntry[]> {
  const { ZipReader, Uint8ArrayReader } = await import('@zip.js/zip.js/lib/zip-core-native.js');
  // Node 18 has neither web workers nor a DecompressionStream for raw deflate.
  const options = { useWebWorkers: false, useCompressionStream: false, checkSignature: true };
  const entries: FileEntry[] = [];
  for await (const entry of new ZipReader(
    new Uint8ArrayReader(new Uint8Array(bytes)),
    options,
  ).getEntriesGenerator()) {
    if (OFFICE_DOCUMENT.includes(entry.filename)) {
      throw new Refusal({ kind: 'unreadable.officeDocument' });
    }
    if (!entry.directory && !NOT_CONTENT.test(entry.filename)) entries.push(entry);
    if (entries.length > MOST_FILES) {
      throw new Refusal({ kind: 'unreadable.archiveTooManyFiles', most: MOST_FILES });
    }
  }
  if (entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > LIMITS.unpackedBytes) {
    throw new Refusal({ kind: 'unreadable.archiveTooLarge', mebibytes: LIMITS.unpackedBytes / 2 ** 20 });
  }
  for (const entry of entries) checkFileSize(entry.uncompressedSize);
  return entries;
}

/** Undefined when a file does not unpack. With ZipCrypto a wrong password can show only as a bad checksum. */
async function unpack(entries: FileEntry[], password?: string): Promise<Map<string, Buffer> | undefined> {
  const files = new Map<string, Buffer>();
  for (const entry of entries) {
    const chunks: Uint8Array[] = [];
    let room = entry.uncompressedSize;
    const sink = new WritableStream<Uint8Array>({
      write(chunk) {
        // The limits were checked against the declared sizes, which can lie.
        if ((room -= chunk.length) < 0) throw new RangeError('Larger than declared');
        chunks.push(chunk);
      },
    });
    try {
      await entry.getData(sink, { password });
    } catch {
      return undefined;
    }
    const path = files.has(entry.filename) ? `${entry.filename} (${files.size + 1})` : entry.filename;
    files.set(path, Buffer.concat(chunks));
  }
  return files;
}

async function readFiles(files: Map<string, Buffer>, readInner: ReadInner): Promise<RawImport> {
  const isVault = [...files.keys()].some((path) => VAULT.test(path));
  const [exports, attachments]: [RawImport[], Attachment[]] = [[], []];
  const failures: { path: string; refusal: Refusal }[] = [];
  let entries = 0;
  for (const [path, bytes] of files) {
    try {
      const inner = isVault && ATTACHED.test(path) ? undefined : await readInner(bytes, { path, files });
      if (inner) exports.push(inner);
      else attachments.push({ name: path, bytes, mayBeAnExport: !isVault });
      entries += inner?.entries.length ?? 0;
    } catch (error) {
      if (!(error instanceof Refusal) || isRefusal(error, 'password-needed')) throw error;
      failures.push({ path, refusal: error });
    }
    checkEntryCount(entries);
  }
  if (exports.length === 0 && failures[0]) throw failures[0].refusal;

  const raw = { ...joinRawImports(exports), attachments, content: null, isGuess: exports.length === 0 };
  for (const { path, refusal } of failures) addDraft(raw, unusable(refusal.reason), path);
  const formats = distinctMessages(exports.flatMap(({ format }) => format ?? []));
  return {
    ...raw,
    format: formats.length > 1 ? { kind: 'message.name', name: formats } : (formats[0] ?? 'ZIP'),
  };
}
