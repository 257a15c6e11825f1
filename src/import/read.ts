import { checkFileSize } from '../base/disk/read-input';
import { Refusal, rethrowIfExplained } from '../base/refusal';
import { readAttachments, type Patience, type ScanPicture } from './containers/attachments';
import { explainUnknown, explainUnusable } from './explain-unknown';
import type { ReadInner } from './format';
import { type Gathered } from './gathered';
import { embeddedFilesIn } from './containers/embedded-files';
import { makeSource, type Source } from './source';
import { entryCount, type Reading } from './reading';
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
): Promise<Reading> {
  checkFileSize(bytes.length);
  const source = await makeSource(bytes, password);
  const found = await gather(source, { ...options, patience: { wasted: 0 }, level: 1 });
  if (!found) throw explainUnknown(source);

  const reading = { ...settle(found), format: found.format };
  if (entryCount(reading) === 0 && found.leftOut.length === 0 && reading.warnings.length === 0)
    reading.warnings.push(`This ${reading.format} file holds no two-factor accounts.`);
  if (reading.accounts.some(({ type, issuer }) => type === 'totp' && issuer.toLowerCase() === 'steam')) {
    reading.warnings.push(
      'An account named Steam is saved as ordinary TOTP, and Steam takes only its own five-character codes; check it.',
    );
  }
  return reading;
}

/** The reader of the file's format, then the check, then what lies within it. Undefined for no known format. */
async function gather(
  source: Source,
  context: ReadOptions & { patience: Patience; level: number },
): Promise<(Gathered & { format: string }) | undefined> {
  const format = FORMATS.find((candidate) => candidate.recognises(source));
  if (!format) return undefined;
  const readInner: ReadInner = async (bytes, archive) => {
    if (context.level === MOST_LEVELS)
      throw new Refusal(
        `It has files within files more than ${MOST_LEVELS} deep; unpack it and import the export itself.`,
      );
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
      found.warnings.push(
        `The file is not Unicode and was read as ${source.guessedCodePage}; if names look wrong, save it as UTF-8 and import that.`,
      );
    }
    return found;
  } catch (error) {
    rethrowIfExplained(error);
    // The messages of parsers and ciphers may quote the file, so none is passed on.
    throw new Refusal(`This ${format.name} file is damaged or cut off; export it again.`, 'damaged');
  }
}
