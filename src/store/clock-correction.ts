import { join } from 'node:path';
import * as z from 'zod';
import { readState, writeState } from '../base/disk/state-file';

const statePath = (home: string): string => join(home, 'clock.json');

/** Seconds that the user chose to add to this computer's clock for codes. It belongs to the computer, not the vault. */
export async function readClockCorrection(home: string): Promise<number> {
  return (await readState(statePath(home), z.object({ seconds: z.int() })))?.seconds ?? 0;
}

export function writeClockCorrection(home: string, seconds: number): Promise<void> {
  return writeState(statePath(home), { seconds });
}
