import { checkFileSize } from '../base/disk/read-input';
import { Refusal, rethrowIfExplained } from '../base/refusal';
import type { Name } from '../messages/message';
import { readAttachments, type Patience, type ScanPicture } from './containers/attachments';
import { explainUnknown, explainUnusable } from './explain-unknown';
import type { ReadInner } from './format';
import type { RawImport } from './raw-import';
import { embeddedFilesIn } from './containers/embedded-files';
import { makeSource, type Source } from './source';
import type { Found } from './found';
import { settle } from './settle';
import { FORMATS } from './table';
import { checkNothingIsUnused } from './audit/check';

export interface ReadOptions {
  /** Without it, pictures within the file count as files of no known format. */
  scanPicture?: ScanPicture;
  /** For reading back an export of our own, where a link in a note is just a note. */
  asWritten?: boolean;
}

// An archive, the encrypted file in it, the archive in that, and a database's attachment.
const MOST_LEVELS = 5;

/**
 * Reads another app's export, or pasted text, recognising it by content. Throws a Refusal, whose code is
 * 'password-needed' or 'wrong-password' when that is the cause.
 */
export async function readExport(
  bytes: Uint8Array,
  password?: string,
  options: ReadOptions = {},
): Promise<Found> {
  checkFileSize(bytes.length);
  const source = await makeSource(bytes, password);
  const raw = await readRaw(source, { ...options, patience: { wasted: 0 }, level: 1 });
  if (!raw) throw explainUnknown(source);

  const found = settle(raw, raw.format);
  if (
    found.accounts.length + found.skipped.length === 0 &&
    raw.leftOut.length === 0 &&
    found.warnings.length === 0
  )
    found.warnings.push({ kind: 'import.holdsNoAccounts', format: found.format });
  if (found.accounts.some(({ type, issuer }) => type === 'totp' && issuer.toLowerCase() === 'steam')) {
    found.warnings.push({ kind: 'import.namedSteam' });
  }
  return found;
}

/** The reader of the file's format, then the check, then what lies within it. Undefined for no known format. */
async function readRaw(
  source: Source,
  context: ReadOptions & { patience: Patience; level: number },
): Promise<(Omit<RawImport, 'format'> & { format: Name }) | undefined> {
  const format = FORMATS.find((candidate) => candidate.recognises(source));
  if (!format) return undefined;
  const readInner: ReadInner = async (bytes, archive) => {
    if (context.level === MOST_LEVELS)
      throw new Refusal({ kind: 'unreadable.nestedFiles', most: MOST_LEVELS });
    checkFileSize(bytes.length);
    const inner = { ...(await makeSource(bytes, source.password)), archive };
    const raw = await readRaw(inner, { ...context, level: context.level + 1 });
    const refusal = !raw && archive && explainUnusable(inner);
    if (refusal) throw refusal;
    return raw;
  };
  try {
    const read = await format.load();
    const raw = { content: source.json, format: format.name, ...(await read(source, readInner)) };
    if (context.asWritten) return raw;
    checkNothingIsUnused(raw);
    if (raw.isGuess) raw.attachments.push(...embeddedFilesIn(source.text));
    await readAttachments(raw, readInner, context.scanPicture, context.patience);

    if (raw.isGuess && raw.entries.length === 0 && raw.warnings.length === 0) return undefined;
    if (raw.caveat && raw.entries.length > 0) raw.warnings.push(raw.caveat);
    if (source.guessedCodePage) {
      raw.warnings.push({ kind: 'import.guessedCodePage', codePage: source.guessedCodePage });
    }
    return raw;
  } catch (error) {
    rethrowIfExplained(error);
    // The messages of parsers and ciphers may quote the file, so none is passed on.
    throw new Refusal({ kind: 'unreadable.damaged', format: format.name }, 'damaged');
  }
}
