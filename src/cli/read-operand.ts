import { readInputFile, readInputStream } from '../base/disk/read-input';
import type { Message } from '../messages/message';

/** A file that an argument names; - is standard input. A refusal calls it by `name`. */
export const readOperand = (path: string, name: string | Message = path): Promise<Uint8Array> =>
  path === '-' ? readInputStream(process.stdin) : readInputFile(path, name);
