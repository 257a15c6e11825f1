import fs from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import * as z from 'zod';
import { realPath } from '../base/disk/real-path';
import { readState, writeState } from '../base/disk/state-file';
import { hashOf, randomId } from '../vault/bytes';

const stateShape = z.object({ seed: z.string(), name: z.string().optional() });
type ComputerState = z.infer<typeof stateShape>;

const statePath = (home: string): string => join(home, 'computer.json');

/** To Sparekey, a computer is a data folder. */
export interface Computer {
  /** Eight hex digits. They depend on where the folder lies on its disk, so a copy of it is another computer. */
  id: string;
  /** Stays the same when the folder is deleted and made again. */
  location: string;
  /** Given when it starts to sync. */
  name?: string;
}

async function stateOf(home: string): Promise<ComputerState> {
  const known = await readState(statePath(home), stateShape);
  if (known) return known;
  const fresh = { seed: randomId() };
  await writeState(statePath(home), fresh);
  return fresh;
}

/** Never throws: an identity that does not last only means that less is thinned. */
export async function thisComputer(home: string): Promise<Computer> {
  const location = hashOf(JSON.stringify([hostname(), home]), 8);
  try {
    const [{ seed, name }, path, { ino }] = await Promise.all([stateOf(home), realPath(home), fs.stat(home)]);
    return { id: hashOf(JSON.stringify([seed, path, ino]), 8), location, name };
  } catch {
    return { id: location, location };
  }
}

export const computerId = async (home: string): Promise<string> => (await thisComputer(home)).id;

export async function nameComputer(home: string, name: string): Promise<void> {
  await writeState(statePath(home), { ...(await stateOf(home)), name });
}

/** For a copy of a whole disk, which nothing else tells from its original. */
export async function takeNewIdentity(home: string): Promise<void> {
  await writeState(statePath(home), { ...(await stateOf(home)), seed: randomId() });
}
