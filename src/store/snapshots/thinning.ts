// Removing old copies without ever removing the last copy of a key. A run is a series of copies of which each has every
// key of the one before. It ends when a key leaves the vault, and its last intact copy stays for ever.
import fs from 'node:fs/promises';
import { basename, join } from 'node:path';
import * as z from 'zod';
import { ifPresent } from '../../base/disk/disk-errors';
import { takesNoSpace } from '../../base/disk/evicted-files';
import { randomId } from '../../vault/bytes';
import type { Contents } from '../../vault/document';
import { notHeld, sha256 } from '../fingerprint';
import { readCopy, type Absence } from '../read-copy';
import { expendable } from './retention';

export const copyShape = z.object({
  name: z.string().regex(/^[^/\\]+$/),
  sha256: z.string(),
  at: z.number(),
  /** Without one, what the copy holds is unknown, and it stays. */
  run: z.string().optional(),
  /** Whether it did when last read. Only then does taking none show that a cloud service has evicted it. */
  takesSpace: z.boolean().optional(),
  fault: z.enum(['missing', 'damaged', 'not-downloaded', 'unreadable']).optional(),
});
export type CopyRecord = z.infer<typeof copyShape>;

/** Undefined when the file cannot be examined. */
export const takesSpace = (path: string): Promise<boolean | undefined> =>
  fs.stat(path).then(
    (stats) => !takesNoSpace(stats),
    () => undefined,
  );

/** For a copy that has just been written. */
export async function copyRecord(
  path: string,
  bytes: Uint8Array,
  at: number,
  run?: string,
): Promise<CopyRecord> {
  return { name: basename(path), sha256: sha256(bytes), at, run, takesSpace: await takesSpace(path) };
}

/** The run of the copy that follows `previous`, which holds these `fingerprints`. */
export function nextRun(
  previous: CopyRecord | undefined,
  fingerprints: readonly string[] | undefined,
  next: Contents,
): string {
  return previous?.run && fingerprints && notHeld(fingerprints, next).length === 0
    ? previous.run
    : randomId();
}

/** Each copy was decrypted when it was written, so an unchanged hash proves that it still restores. */
export async function readIntact(
  folder: string,
  copy: CopyRecord,
): Promise<Uint8Array | Absence | 'damaged'> {
  const bytes = await readCopy(join(folder, copy.name), copy.takesSpace);
  return typeof bytes === 'string' || sha256(bytes) === copy.sha256 ? bytes : 'damaged';
}

/** A record from before `takesSpace` goes by that of the `newest` copy beside it. */
export async function isEvicted(folder: string, copy: CopyRecord, newest?: CopyRecord): Promise<boolean> {
  const tookSpace = copy.takesSpace ?? newest?.takesSpace ?? false;
  return tookSpace && (await takesSpace(join(folder, copy.name))) === false;
}

/** As `readIntact`, but an evicted copy stays in the cloud. */
export async function readIfHere(
  folder: string,
  copy: CopyRecord,
  newest: CopyRecord | undefined,
): ReturnType<typeof readIntact> {
  return (await isEvicted(folder, copy, newest)) ? 'not-downloaded' : readIntact(folder, copy);
}

/** A copy that a scanner holds open goes the next time. */
const remove = (path: string): Promise<boolean> =>
  ifPresent(fs.unlink(path)).then(
    () => true,
    () => false,
  );

/** Takes the records newest first, the first just written and verified, and returns those that are left. */
export async function thin(folder: string, copies: readonly CopyRecord[]): Promise<CopyRecord[]> {
  const sound = copies.filter(({ fault }) => !fault);
  const intact = async (copy: CopyRecord): Promise<boolean> =>
    copy === copies[0] || typeof (await readIfHere(folder, copy, copies[0])) !== 'string';
  const gone = new Set(expendable(copies).filter(({ fault }) => fault === 'missing'));

  for (const copy of expendable(sound).filter(({ run }) => run !== undefined)) {
    for (const later of sound.slice(0, sound.indexOf(copy)).filter(({ run }) => run === copy.run)) {
      if (!(await intact(later))) continue;
      const found = await readIfHere(folder, copy, copies[0]);
      if (found === 'missing' || (typeof found !== 'string' && (await remove(join(folder, copy.name)))))
        gone.add(copy);
      break;
    }
  }
  return copies.filter((copy) => !gone.has(copy));
}
