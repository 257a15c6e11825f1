// What this computer knows about its sync folder. Kept outside the vault, because a folder belongs to a computer.
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { SerialQueue } from '../base/serial-queue';
import { readState, writeState } from '../base/disk/state-file';
import { isOrWasVault, type VaultDocument } from '../vault/document';
import { stampOf } from './folder';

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
  /** For `earlier-keys`: it was not merged while it still could be. */
  unread: z.boolean().optional(),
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
  /** The user has forgotten it, so it may be in a thief's hands, and its claims of new keys are ignored too. */
  distrusted: z.boolean().optional(),
});

export const stateShape = z.object({
  vaultId: z.string(),
  /** The record is kept for what it knows of forgotten computers and earlier identities. */
  stopped: z.boolean().optional(),
  folder: z.string(),
  placement: z.object({ mounted: z.boolean(), volume: z.string(), realFolder: z.string() }),
  computerId: z.string(),
  /** The vault's hash and salt when `files` were judged. */
  vaultHash: z.string(),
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

const NAME = 'sync.json';

export const syncStatePath = (home: string): string => join(home, NAME);

/** The record in one data folder. It is read again only when the file has changed, so the same state is the same object. */
export class SyncRecord {
  // A read that overlapped a write could bring the older state back.
  readonly #queue = new SerialQueue();
  #stamp = '';
  #state: SyncState | undefined;

  constructor(private readonly home: string) {}

  /** Undefined when this vault has never synced; `lost` when the record of it is damaged. */
  read(vault: VaultDocument): Promise<SyncState | 'lost' | undefined> {
    return this.#queue.run(async () => {
      const stamp = await stampOf(this.home, NAME);
      if (stamp === '') return undefined;
      if (stamp !== this.#stamp)
        [this.#state, this.#stamp] = [await readState(syncStatePath(this.home), stateShape), stamp];
      if (!this.#state) return 'lost';
      return isOrWasVault(vault, this.#state.vaultId) ? this.#state : undefined;
    });
  }

  /** Under the sync lock. */
  write(state: SyncState): Promise<void> {
    return this.#queue.run(async () => {
      if (isDeepStrictEqual(state, this.#state) && (await stampOf(this.home, NAME)) === this.#stamp) return;
      // Kept even if the disk is full: a claim of new keys must hold writing back all the same.
      this.#state = state;
      await writeState(syncStatePath(this.home), state);
      this.#stamp = await stampOf(this.home, NAME);
    });
  }
}

/** The record for syncing in a folder, which keeps of the `earlier` one all that still holds. */
export function startingState(
  earlier: SyncState | undefined,
  start: Pick<SyncState, 'vaultId' | 'folder' | 'placement' | 'computerId'>,
): SyncState {
  const blank = { vaultHash: '', salt: '', files: {}, peers: {}, dismissed: [], problems: [] };
  if (!earlier) return { ...blank, ...start };
  const { stopped, computerId, published, peers, ...rest } = earlier;
  if (!stopped && rest.folder === start.folder && rest.vaultId === start.vaultId)
    return { ...earlier, ...start, computerId };
  const forgotten = Object.fromEntries(Object.entries(peers).filter(([, peer]) => peer.forgotten));
  return { ...blank, ...start, computerId, published, peers: forgotten };
}
