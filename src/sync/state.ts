// What this computer knows about its sync folder. Kept outside the vault, because a folder belongs to a computer.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { readState, writeState } from '../base/state-file';
import type { VaultDocument } from '../vault/document';

const fileShape = z.object({
  stamp: z.string(),
  sha256: z.string().optional(),
  verdict: z.enum([
    'merged',
    'earlier-keys',
    'other-keys',
    'not-downloaded',
    'empty',
    'damaged',
    'too-large',
    'unreadable',
    'newer-version',
  ]),
  /** For `other-keys`: the salt that the file claims. */
  claim: z.string().optional(),
});

const peerShape = z.object({
  name: z.string(),
  /** Of its latest file that opened, and when that was written as far as this computer can tell. */
  serial: z.number(),
  heardAt: z.number(),
  /** What that file holds; see `Holdings`. */
  fingerprints: z.string(),
  versions: z.string(),
  /** How many of its fingerprints the vault lacked after merging it. More means that the vault has lost something. */
  unheld: z.number(),
  /** It proves nothing and is not listed, until it writes a newer file that opens. */
  forgotten: z.boolean().optional(),
});

const stateShape = z.object({
  vaultId: z.string(),
  folder: z.string(),
  placement: z.object({ mounted: z.boolean(), volume: z.string(), realFolder: z.string() }),
  computerId: z.string(),
  /** The vault's salt when `files` were judged. */
  salt: z.string(),
  files: z.record(z.string(), fileShape),
  peers: z.record(z.string(), peerShape),
  published: z.object({ name: z.string().regex(/^[^/\\]+$/), serial: z.number() }).optional(),
  /** Claimed salts that the user does not believe. */
  dismissed: z.array(z.string()),
  /** The salt that this computer chose to end a dispute over keys. */
  settledSalt: z.string().optional(),
  /** Of the last look. */
  problems: z.array(z.string()),
});

export type FileRecord = z.infer<typeof fileShape>;
export type Peer = z.infer<typeof peerShape>;
export type SyncState = z.infer<typeof stateShape>;

export const syncStatePath = (home: string): string => join(home, 'sync.json');

/** Undefined when this vault does not sync; `lost` when the record of it is damaged. */
export async function readSyncState(
  home: string,
  { id }: VaultDocument,
): Promise<SyncState | 'lost' | undefined> {
  const state = await readState(syncStatePath(home), stateShape);
  if (!state) return existsSync(syncStatePath(home)) ? 'lost' : undefined;
  return state.vaultId === id ? state : undefined;
}

export const writeSyncState = (home: string, state: SyncState): Promise<void> =>
  writeState(syncStatePath(home), state);
