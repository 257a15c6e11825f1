import { unshared } from '../base/bytes';
import { LIMITS } from '../base/limits';
import { checkPictureBytes, checkPixelLimit, tooCostly } from '../base/picture-limits';
import { Refusal } from '../base/refusal';
import { WatchedThread } from '../base/workers/watched-thread';
import { toGrey, type Pixels } from './grey';
import { pictureKind } from './picture-kind';
import type { Job, Progress, Scan } from './thread';
import script from './thread?script';

export type { Scan };

const thread = new WatchedThread<Job, Scan, Progress>(script);

/**
 * Reads every QR code on every page or frame of a picture file. `onPage` is told, counting from 1, of each of
 * several pages as its reading starts. Throws a Refusal for a file that is damaged, locked, past a limit or unknown.
 */
export async function scanPicture(
  bytes: Uint8Array,
  onPage?: (page: number, pages: number) => void,
): Promise<Scan> {
  checkPictureBytes(bytes.length);
  return run({ file: unshared(bytes) }, onPage);
}

/** Reads the QR codes in RGBA pixels: `quick` for a stream of camera frames, `thorough` for a screen capture. */
export async function scanPixels(pixels: Pixels, effort: 'quick' | 'thorough'): Promise<Scan> {
  if (!(pixels.data.length > 0 && pixels.data.length === 4 * pixels.width * pixels.height)) {
    throw new Refusal({ kind: 'picture.captureIncomplete' }, 'damaged');
  }
  checkPixelLimit(pixels);
  return run({ picture: toGrey(pixels), effort });
}

function run(job: Job, onPage?: (...progress: Progress) => void): Promise<Scan> {
  return thread.run(job, {
    bounds: { seconds: LIMITS.pictureSeconds, bytes: LIMITS.pictureMemoryBytes },
    refusalFor: (exceeded) => tooCostly('file' in job ? pictureKind(job.file) : undefined, exceeded),
    onProgress: (page) => onPage?.(...page),
  });
}
