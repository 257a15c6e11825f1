// Checks the installed files against the hashes that the build recorded. This finds accidents, not attacks.
import { createHash } from 'node:crypto';
import fs from 'node:fs/promises';
import { join } from 'node:path';
import { Refusal } from './refusal';
import { PART_MISSING } from './runtime-failure';

// The same steps lead there from the bundle and from this file.
const BUILT = join(__dirname, '..', '..', 'dist');

async function recordedHashes(): Promise<Record<string, string>> {
  return JSON.parse(await fs.readFile(join(BUILT, 'hashes.json'), 'utf8')) as Record<string, string>;
}

async function readIfAsBuilt(name: string, hash: string | undefined): Promise<Buffer | undefined> {
  const bytes = await fs.readFile(join(BUILT, name)).catch(() => undefined);
  return bytes && createHash('sha256').update(bytes).digest('hex') === hash ? bytes : undefined;
}

export interface RescuePage {
  bytes: Buffer;
  sha256: string;
  /** Each release's page has its own, so that the one which a printed kit vouches for is never replaced. */
  name: string;
}

export async function readRescuePage(): Promise<RescuePage> {
  const hash = (await recordedHashes().catch(() => undefined))?.['rescue.html'];
  const bytes = await readIfAsBuilt('rescue.html', hash);
  if (!bytes || hash === undefined) throw new Refusal(PART_MISSING, 'runtime');
  return { bytes, sha256: hash, name: `sparekey-rescue-${hash.slice(0, 8)}.html` };
}

/** The names of the files that are missing or changed. */
export async function brokenParts(): Promise<string[]> {
  const hashes = await recordedHashes().catch(() => undefined);
  if (!hashes) return ['hashes.json'];
  const broken: string[] = [];
  for (const [name, hash] of Object.entries(hashes))
    if (!(await readIfAsBuilt(name, hash))) broken.push(name);
  return broken;
}
