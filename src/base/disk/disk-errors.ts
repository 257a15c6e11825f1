import { Refusal } from '../refusal';

const NO_PERMISSION = 'permission was denied; check its permissions or choose another place';
const NO_SPACE = 'the disk is full; free some space and try again';

const CAUSES: Record<string, string> = {
  ENOSPC: NO_SPACE,
  EDQUOT: NO_SPACE,
  EFBIG: 'the file would be larger than this disk allows; choose another place',
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  EROFS: 'the disk is read-only; make it writable or choose another place',
  ENOENT: 'the file or its folder does not exist; check the path',
  ENOTDIR: 'part of the path is not a folder; check the path',
  EEXIST: 'something else already has that name; choose another',
  EISDIR: 'it is a folder; name a file',
  ENAMETOOLONG: 'the name is too long; choose a shorter one',
  EBUSY: 'another program is using it; close that program and try again',
};

export function errorCode(error: unknown): string | undefined {
  const code: unknown = typeof error === 'object' && error !== null && 'code' in error && error.code;
  return typeof code === 'string' ? code : undefined;
}

/** Runs file operations and turns a system error into "Could not {action}: cause; way out." */
export async function onDisk<T>(action: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const code = errorCode(error);
    if (error instanceof Refusal || code === undefined) throw error;
    const cause = CAUSES[code] ?? `the system reported ${code}; check the disk and try again`;
    throw new Refusal(`Could not ${action}: ${cause}.`);
  }
}

/** The result, or undefined when the file or folder is not there. */
export async function ifPresent<T>(operation: Promise<T>): Promise<T | undefined> {
  try {
    return await operation;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}
