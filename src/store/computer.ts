import fs from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import * as z from 'zod';
import { readState, writeState } from '../base/state-file';
import { hashOf, randomId } from '../vault/bytes';

async function seedOf(home: string): Promise<string> {
  const path = join(home, 'computer.json');
  const known = await readState(path, z.object({ seed: z.string() }));
  if (known) return known.seed;
  const seed = randomId();
  await writeState(path, { seed });
  return seed;
}

/**
 * Eight hex digits that stand for this data folder. They depend on where the folder lies on its disk, so a copy of it
 * is another computer. Never throws: an identity that does not last only means that less is thinned.
 */
export async function computerId(home: string): Promise<string> {
  try {
    const [seed, path, { ino }] = await Promise.all([seedOf(home), fs.realpath(home), fs.stat(home)]);
    return hashOf(JSON.stringify([seed, path, ino]), 8);
  } catch {
    return hashOf(JSON.stringify([hostname(), home]), 8);
  }
}
