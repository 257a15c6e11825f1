import fs from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { sweepTemporaryFiles } from '../../base/disk/atomic-write';
import { onDisk } from '../../base/disk/disk-errors';
import { asRefusal } from '../../base/refusal';
import { readState, writeState } from '../../base/disk/state-file';
import type { Message } from '../../messages/message';
import type { Contents } from '../../vault/document';
import { saltOf } from '../../vault/keys/password-key';
import type { VaultFile } from '../../vault/file/vault-file';
import { listCopies, nextCopyName, type NamedCopy } from './copy-name';
import { fingerprintsIn, notHeld, sha256 } from '../fingerprint';
import { historyPath, type Device } from '../home';
import { readCopy } from '../read-copy';
import { copyShape, nextRun, copyRecord, thin } from './thinning';
import { writeVerified } from '../verified-write';

// Every unlock reads thousands of them, and zod would copy each.
const fingerprints = z.custom<string[]>(
  (list) => Array.isArray(list) && list.every((item) => typeof item === 'string'),
);
const strandedShape = z.object({ snapshot: z.string(), fingerprints });
const indexShape = z.object({
  vaultId: z.string(),
  /** Newest first. */
  copies: z.array(copyShape),
  /** Of the newest. */
  fingerprints,
  version: z.number().optional(),
  salt: z.string(),
  retiredSalts: z.array(z.string()),
  stranded: z.array(strandedShape),
});

/** Accounts that a replaced vault file lacks, and that could not be taken from the snapshot that has them. */
export type Stranded = z.infer<typeof strandedShape>;
/** What this computer knows about its snapshots without opening them. */
export type SnapshotIndex = z.infer<typeof indexShape>;

const indexPath = (home: string): string => join(home, 'history.json');

export function readSnapshotIndex(home: string): Promise<SnapshotIndex | undefined> {
  return readState(indexPath(home), indexShape).catch(() => undefined);
}

/** The local snapshots, newest first. */
export function listSnapshots(home: string): Promise<NamedCopy[]> {
  return listCopies(historyPath(home));
}

/** Undefined when there is none. */
async function isNewestSnapshot(home: string, bytes: Uint8Array): Promise<boolean | undefined> {
  const [newest] = await listSnapshots(home).catch(() => []);
  const found = newest && (await readCopy(newest.path));
  return found === undefined ? undefined : typeof found !== 'string' && Buffer.compare(found, bytes) === 0;
}

/** The snapshots of one data folder. Whatever writes must be called under the vault's lock. */
export class Snapshots {
  #problem: Message | undefined;
  #stranded: Stranded[] = [];

  constructor(private readonly device: Device) {}

  /** Whether this is the state that was saved last. With no history at all, nothing says otherwise. */
  async endsWith({ bytes }: VaultFile): Promise<boolean> {
    const index = await readSnapshotIndex(this.device.home);
    this.#stranded = index?.stranded ?? [];
    if (!index) return (await isNewestSnapshot(this.device.home, bytes)) ?? this.#problem === undefined;
    const ends = index.copies[0]?.sha256 === sha256(bytes);
    if (ends) this.#problem = undefined;
    return ends;
  }

  /** Keeps a verified copy of a state that was just saved, then thins out the older ones. */
  async add(file: VaultFile, stranded?: Stranded): Promise<void> {
    const { home, clock } = this.device;
    const [folder, { document }, at] = [historyPath(home), file, clock()];
    await onDisk({ kind: 'couldNot.keepSnapshot' }, async () => {
      const index = await readSnapshotIndex(home);
      this.#stranded = [...(index?.stranded ?? []), ...(stranded ? [stranded] : [])]
        .map((entry) => ({ ...entry, fingerprints: notHeld(entry.fingerprints, document) }))
        .filter((entry) => entry.fingerprints.length > 0);
      await fs.mkdir(folder, { recursive: true, mode: 0o700 });
      const name = nextCopyName(document.id, at, await listSnapshots(home));
      await writeVerified(join(folder, name), file);

      const older = index?.vaultId === document.id ? index.copies.filter((copy) => copy.name !== name) : [];
      // A migration can be undone with the last state before it, so it ends a run. Version 1 belongs to none, and stays.
      const previous = (index?.version ?? 2) === document.version ? index?.copies[0] : undefined;
      const run = document.version === 1 ? undefined : nextRun(previous, index?.fingerprints, document);
      await writeState(indexPath(home), {
        vaultId: document.id,
        copies: await thin(folder, [await copyRecord(join(folder, name), file.bytes, at, run), ...older]),
        fingerprints: fingerprintsIn(document),
        version: document.version,
        salt: saltOf(file.passwordKey),
        retiredSalts: document.retired?.map(({ salt }) => salt) ?? [],
        stranded: this.#stranded,
      } satisfies SnapshotIndex);
      await Promise.all([home, folder].map((swept) => sweepTemporaryFiles(swept, at)));
    });
  }

  /** The save itself stands, so a failure becomes a problem to show. Returns whether it worked. */
  async tryToAdd(file: VaultFile, stranded?: Stranded): Promise<boolean> {
    this.#problem = await this.add(file, stranded).then(
      () => undefined,
      (error: unknown) => asRefusal(error).reason,
    );
    return this.#problem === undefined;
  }

  async dismissStranded(): Promise<void> {
    const index = await readSnapshotIndex(this.device.home);
    if (index?.stranded.length) await writeState(indexPath(this.device.home), { ...index, stranded: [] });
    this.#stranded = [];
  }

  /** Why the last save left no snapshot, if it did not. */
  get problem(): Message | undefined {
    return this.#problem;
  }

  strandedWarnings(vault: Contents): Message[] {
    return this.#stranded.flatMap(({ snapshot, fingerprints: lacking }): Message[] => {
      const count = notHeld(lacking, vault).length;
      const path = join(historyPath(this.device.home), snapshot);
      return count > 0 ? [{ kind: 'store.stranded', count, path }] : [];
    });
  }
}
