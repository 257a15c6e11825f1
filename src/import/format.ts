import type { Name } from '../messages/message';
import type { RawImport } from './raw-import';
import type { Source } from './source';

/** One row of the table of formats. */
export interface Format {
  name: Name;
  /** Cheap, and never throws. */
  recognises: (source: Source) => boolean;
  load: () => Promise<Reader>;
}

/** Any error but a Refusal counts as a damaged file. */
export type Reader = (source: Source, readInner: ReadInner) => RawImport | Promise<RawImport>;

/** Reads and checks a file that lies within another; undefined when it is of no known format. */
export type ReadInner = (bytes: Buffer, archive?: Source['archive']) => Promise<RawImport | undefined>;
