import { runInNewContext } from 'node:vm';
import type { Message } from '../../messages/message';
import { errorCode } from '../disk/disk-errors';
import { Refusal } from '../refusal';

/** Runs work that never waits, such as a library's parser, and ends it with `refusal` if it takes too long. */
export function withinTime<T>(milliseconds: number, refusal: Message, work: () => T): T {
  try {
    return runInNewContext('work()', { work }, { timeout: milliseconds }) as T;
  } catch (error) {
    throw errorCode(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? new Refusal(refusal) : error;
  }
}
