import { realpath } from 'node:fs';
import fs from 'node:fs/promises';
import { promisify } from 'node:util';
import { errorCode } from './disk-errors';
import { realpathMayBeWrong } from './platform';

// Unlike `fs.promises.realpath`, this one is Node's own, and needs only `lstat` and `readlink` of a drive.
const resolveLinkByLink = promisify(realpath);

/** The absolute path without symbolic links, on a virtual drive too. Throws if nothing is there. */
export async function realPath(path: string): Promise<string> {
  try {
    return await fs.realpath(path);
  } catch (error) {
    if (!realpathMayBeWrong(process.platform, errorCode(error))) throw error;
    return resolveLinkByLink(path);
  }
}
