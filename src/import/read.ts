import { checkFileSize } from '../base/disk/read-input';
import { Refusal, rethrowIfExplained } from '../base/refusal';
import type { Name } from '../messages/message';
import { readAttachments, type Patience, type ScanPicture } from './containers/attachments';
import { explainUnknown, explainUnusable } from './explain-unknown';
import type { ReadInner } from './format';
import { type Gathered } from './gathered';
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
  const found = await gather(source, { ...options, patience: { wasted: 0 }, level: 1 });
  if (!found) throw explainUnknown(source);

  const result = settle(found, found.format);
  if (
    result.accounts.length + result.skipped.length === 0 &&
    found.leftOut.length === 0 &&
    result.warnings.length === 0
  )
    result.warnings.push({ kind: 'import.holdsNoAccounts', format: result.format });
  if (result.accounts.some(({ type, issuer }) => type === 'totp' && issuer.toLowerCase() === 'steam')) {
    result.warnings.push({ kind: 'import.namedSteam' });
  }
  return result;
}

/** The reader of the file's format, then the check, then what lies within it. Undefined for no known format. */
async function gather(
  source: Source,
  context: ReadOptions & { patience: Patience; level: number },
): Promise<(Gathered & { format: Name }) | undefined> {
  const format = FORMATS.find((candidate) => candidate.recognises(source));
  if (!format) return undefined;
  const readInner: ReadInner = async (bytes, archive) => {
    if (context.level === MOST_LEVELS)
      throw new Refusal({ kind: 'unreadable.nestedFiles', most: MOST_LEVELS });
    checkFileSize(bytes.length);
    const inner = { ...(await makeSource(bytes, source.password)), archive };
    const found = await gather(inner, { ...context, level: context.level + 1 });
    const refusal = !found && archive && explainUnusable(inner);
    if (refusal) throw refusal;
    return found;
  };
  try {
    const read = await format.load();
    const found = { content: source.json, format: format.name, ...(await read(source, readInner)) };
    if (context.asWritten) return found;
    checkNothingIsUnused(found);
    if (found.isGuess) found.attachments.push(...embeddedFilesIn(source.text));
    await readAttachments(found, readInner, context.scanPicture, context.patience);

    if (found.isGuess && found.entries.length === 0 && found.warnings.length === 0) return undefined;
    if (found.caveat && found.entries.length > 0) found.warnings.push(found.caveat);
    if (source.guessedCodePage) {
      found.warnings.push({ kind: 'import.guessedCodePage', codePage: source.guessedCodePage });
    }
    return found;
  } catch (error) {
    rethrowIfExplained(error);
    // The messages of parsers and ciphers may quote the file, so none is passed on.
    throw new Refusal({ kind: 'unreadable.damaged', format: format.name }, 'damaged');
  }
}
