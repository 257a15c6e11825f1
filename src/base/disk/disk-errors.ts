import { Refusal } from '../refusal';
import type { Message, PlainKind } from '../../messages/message';

const CAUSES: Record<string, PlainKind> = {
  ENOSPC: 'disk.full',
  EDQUOT: 'disk.full',
  EFBIG: 'disk.fileTooLarge',
  EACCES: 'disk.noPermission',
  EPERM: 'disk.noPermission',
  EROFS: 'disk.readOnly',
  ENOENT: 'disk.missing',
  ENOTDIR: 'disk.notAFolder',
  EEXIST: 'disk.nameTaken',
  EISDIR: 'disk.isAFolder',
  ENAMETOOLONG: 'disk.nameTooLong',
  EBUSY: 'disk.busy',
};

export function errorCode(error: unknown): string | undefined {
  const code: unknown = typeof error === 'object' && error !== null && 'code' in error && error.code;
  return typeof code === 'string' ? code : undefined;
}

/** Runs file operations and turns a system error into a Refusal that says `what` failed, why, and the way out. */
export async function onDisk<T>(what: Message, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const code = errorCode(error);
    if (error instanceof Refusal || code === undefined) throw error;
    const kind = CAUSES[code];
    throw new Refusal({
      kind: 'disk.failed',
      what,
      cause: kind ? { kind } : { kind: 'disk.otherError', code },
    });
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
