import { readInputFile, readInputStream } from '../base/disk/read-input';

/** A file that an argument names; - is standard input. */
export const readOperand = (path: string): Promise<Uint8Array> =>
  path === '-' ? readInputStream(process.stdin) : readInputFile(path);
