import type { Message } from '../../messages/message';
import type { Grey } from '../grey';

/** One still picture of a file: the whole of it, a page or a frame. */
export interface Page {
  picture: Grey;
  /** How many pages the codec is going to give. */
  count: number;
  /** The EXIF orientation, 1 to 8, if the picture is not stored upright. */
  orientation?: number;
  /** Draws a vector page again in more detail. */
  enlarge?: () => Promise<Grey>;
}

/** Turns a file into pages and tells `warn` what it leaves out. Any error but a Refusal means damage. */
export type Codec = (
  bytes: Uint8Array,
  warn: (warning: Message) => void,
) => AsyncIterable<Page> | Iterable<Page>;
