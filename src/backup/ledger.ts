import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { onDisk } from '../base/disk-errors';
import { readState, writeState } from '../base/state-file';
import { withWriterLock } from '../base/writer-lock';
import type { VaultDocument } from '../vault/document';
import { keyFingerprint } from '../vault/fingerprint';
import { lockPath } from '../store/home';

const copyShape = z.object({
  name: z.string().regex(/^[^/\\]+$/),
  sha256: z.string(),
  at: z.number(),
  fault: z.enum(['missing', 'damaged']).optional(),
});

const coverageShape = z.object({
  fingerprints: z.array(z.string()),
  passwordSetAt: z.number(),
  recoverySetAt: z.number(),
});

const destinationShape = z.object({
  /** A `folder` gets a backup after every change; a `file` was written once, by hand, into `folder`. */
  kind: z.enum(['folder', 'file']),
  folder: z.string(),
  /** Whether it was on another file system than the vault when it was chosen. */
  mounted: z.boolean(),
  sameDisk: z.boolean(),
  /** Newest first. Only these files are ever removed. */
  copies: z.array(copyShape),
  /** What the newest intact copy holds, which answers for it while it is unplugged. */
  covers: coverageShape.optional(),
  verifiedAt: z.number().optional(),
  away: z.boolean().optional(),
  problem: z.string().optional(),
});

const ledgerShape = z.object({
  vaultId: z.string(),
  destinations: z.array(destinationShape),
  drilledAt: z.number().optional(),
  /** An earlier ledger was unreadable, so its folders are forgotten. Stays until a folder is chosen. */
  lost: z.boolean().optional(),
});

export type CopyRecord = z.infer<typeof copyShape>;
export type Destination = z.infer<typeof destinationShape>;
/** What this computer knows about its backups. Kept outside the vault, because folders belong to a computer. */
export type Ledger = z.infer<typeof ledgerShape>;

export const ledgerPath = (home: string): string => join(home, 'backups.json');

export const LEDGER_LOST =
  'The list of backup folders was damaged, so automatic backups have stopped; choose the folders again.';

export const sha256 = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

export function coverageOf({ accounts, password, recovery }: VaultDocument): z.infer<typeof coverageShape> {
  return {
    fingerprints: accounts.map(keyFingerprint),
    passwordSetAt: password.setAt,
    recoverySetAt: recovery.setAt,
  };
}

export function destinationPath({ kind, folder, copies }: Destination): string {
  return kind === 'folder' ? folder : join(folder, copies[0]?.name ?? '');
}

export async function readLedger(home: string, vaultId: string): Promise<Ledger> {
  const ledger = await readState(ledgerPath(home), ledgerShape);
  if (!ledger && existsSync(ledgerPath(home))) return { vaultId, destinations: [], lost: true };
  return ledger?.vaultId === vaultId ? ledger : { vaultId, destinations: [] };
}

/** Has a lock of its own, so that a slow destination never holds up a save. */
export function updateLedger(
  home: string,
  vaultId: string,
  change: (ledger: Ledger) => Ledger | Promise<Ledger>,
): Promise<Ledger> {
  return onDisk('keep the record of backups', () =>
    withWriterLock(lockPath(home, 'backups'), async () => {
      const before = await readLedger(home, vaultId);
      const after = await change(before);
      if (JSON.stringify(after) !== JSON.stringify(before)) await writeState(ledgerPath(home), after);
      return after;
    }),
  );
}
