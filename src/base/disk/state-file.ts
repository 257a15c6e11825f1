import fs from 'node:fs/promises';
import type * as z from 'zod';
import { writeAtomically } from './atomic-write';
import { ifPresent, onDisk } from './disk-errors';
import { whenFree } from './held-open';

/**
 * Reads one of the small JSON files that hold this computer's bookkeeping. They hold no secret and no label, and
 * must never keep the vault from opening, so one that is missing or malformed reads as undefined.
 */
export async function readState<T>(path: string, shape: z.ZodType<T>): Promise<T | undefined> {
  const text = await onDisk({ kind: 'couldNot.read', path }, () =>
    ifPresent(whenFree(() => fs.readFile(path, 'utf8'))),
  );
  try {
    return text === undefined ? undefined : shape.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

export function writeState(path: string, state: unknown): Promise<void> {
  return onDisk({ kind: 'couldNot.write', path }, () => writeAtomically(path, JSON.stringify(state)));
}
