import fs from 'node:fs/promises';
import { join } from 'node:path';
import { sweepTemporaryFiles } from '../base/atomic-write';
import { ifPresent, onDisk } from '../base/disk-errors';
import { asRefusal } from '../base/refusal';
import { openWithKey, type VaultFile } from '../vault/vault-file';
import { writeVerified } from '../store/verified-write';
import { listCopies, nextCopyName } from '../store/copy-name';
import { coverageOf, sha256, type CopyRecord, type Destination } from './ledger';
import { placementOf } from './placement';
import { expendable } from '../store/retention';

const PATIENCE = 20_000;
const NOT_ANSWERING = 'It does not answer; check the drive or the network behind it.';

/** A dead network drive ties up one of Node's few file threads for each call, so it gets no second one. */
const unanswered = new Set<string>();

export interface Visit {
  home: string;
  file: VaultFile;
  now: number;
  /** Read every copy again, not just the newest. */
  audit: boolean;
}

/** Checks a destination and, if it is a folder, brings it up to date. Never throws: trouble is recorded. */
export async function visitDestination(destination: Destination, visit: Visit): Promise<Destination> {
  const silent = { ...destination, problem: NOT_ANSWERING };
  if (unanswered.has(destination.folder)) return silent;
  let timer: NodeJS.Timeout | undefined;
  const timedOut = new Promise<Destination>((resolve) => {
    timer = setTimeout(() => {
      unanswered.add(destination.folder);
      resolve(silent);
    }, PATIENCE);
  });
  const finished = checkAndUpdate(destination, visit).finally(() => {
    clearTimeout(timer);
    unanswered.delete(destination.folder);
  });
  return Promise.race([finished, timedOut]);
}

async function checkAndUpdate(recorded: Destination, visit: Visit): Promise<Destination> {
  let destination: Destination = { ...recorded, away: undefined, problem: undefined };
  try {
    await onDisk(`back up to ${destination.folder}`, async () => {
      if (await isAway(destination, visit.home)) {
        destination.away = true;
        return;
      }
      destination = await recheck(destination, visit);
      const newest = destination.copies[0];
      if (destination.kind === 'file' || (newest?.sha256 === sha256(visit.file.bytes) && !newest.fault))
        return;
      destination = await addCopy(destination, visit);
      destination = await prune(destination, visit.now);
    });
    return destination;
  } catch (error) {
    return { ...destination, problem: asRefusal(error).message };
  }
}

async function isAway({ folder, mounted }: Destination, home: string): Promise<boolean> {
  const placement = await ifPresent(placementOf(folder, home));
  // An unplugged drive can leave its empty mount point behind, and a backup there would be on the vault's disk.
  return !placement || (mounted && !placement.mounted);
}

async function readCopy(folder: string, copy: CopyRecord): Promise<Uint8Array | 'missing' | 'damaged'> {
  const bytes = await ifPresent(fs.readFile(join(folder, copy.name))).catch(() => null);
  if (bytes === undefined) return 'missing';
  return bytes && sha256(bytes) === copy.sha256 ? bytes : 'damaged';
}

/** Each copy was decrypted when it was written, so an unchanged hash proves that it still restores. */
async function recheck(destination: Destination, { file, now, audit }: Visit): Promise<Destination> {
  const copies: CopyRecord[] = [];
  let best: { copy: CopyRecord; bytes: Uint8Array } | undefined;
  for (const copy of destination.copies) {
    const result = audit || !best ? await readCopy(destination.folder, copy) : copy.fault;
    if (result instanceof Uint8Array) best ??= { copy, bytes: result };
    copies.push({ ...copy, fault: typeof result === 'string' ? result : undefined });
  }
  if (!best) return { ...destination, copies, covers: undefined, verifiedAt: undefined };
  let { covers } = destination;
  if (best.copy !== destination.copies.find(({ fault }) => !fault)) {
    const opened = await openWithKey(best.bytes, file.passwordKey);
    covers = opened && coverageOf(opened.document);
  }
  return { ...destination, copies, covers, verifiedAt: audit ? now : (destination.verifiedAt ?? now) };
}

async function addCopy(destination: Destination, { file, now }: Visit): Promise<Destination> {
  const name = nextCopyName(file.document.id, now, await listCopies(destination.folder));
  await writeVerified(join(destination.folder, name), file);
  const older = destination.copies.filter((copy) => copy.name !== name);
  const copies = [{ name, sha256: sha256(file.bytes), at: now }, ...older];
  return { ...destination, copies, covers: coverageOf(file.document), verifiedAt: now };
}

/** Removes only files that this computer wrote and that are still exactly what it wrote. */
async function prune(destination: Destination, now: number): Promise<Destination> {
  const dropped = new Set(expendable(destination.copies.filter(({ fault }) => !fault)));
  for (const copy of dropped) {
    const stillOurs = (await readCopy(destination.folder, copy)) instanceof Uint8Array;
    if (stillOurs) await fs.unlink(join(destination.folder, copy.name));
  }
  await sweepTemporaryFiles(destination.folder, now);
  return { ...destination, copies: destination.copies.filter((copy) => !dropped.has(copy)) };
}
