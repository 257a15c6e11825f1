import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { onDisk } from '../../base/disk/disk-errors';
import { isSamePath } from '../../base/disk/platform';
import { readState, writeState } from '../../base/disk/state-file';
import { withWriterLock } from '../../base/disk/writer-lock';
import { isOrWasVault, type VaultDocument } from '../../vault/document';
import type { VaultFile } from '../../vault/file/vault-file';
import { fingerprintsIn, sha256 } from '../../store/fingerprint';
import { copyShape } from '../../store/snapshots/thinning';
import { lockPath } from '../../store/home';

const coverageShape = z.object({
  /** The hash of the copy that it describes. The first release left it out, and meant the newest intact one. */
  of: z.string().optional(),
  fingerprints: z.array(z.string()),
  passwordSetAt: z.number(),
  recoverySetAt: z.number(),
});

const destinationShape = z.object({
  /** A `folder` gets a backup after every change; a `file` was written once, by hand, into `folder`. */
  kind: z.enum(['folder', 'file']),
  folder: z.string(),
  // Its `Placement` when it was last seen.
  mounted: z.boolean(),
  sameDisk: z.boolean(),
  volume: z.string().optional(),
  realFolder: z.string().optional(),
  removable: z.boolean().optional(),
  /** The user's own choice, if they made one. */
  wantsRescuePage: z.boolean().optional(),
  hasRescuePage: z.boolean().optional(),
  /** The page was found altered. Stays until the user dismisses it. */
  rescuePageChanged: z.boolean().optional(),
  /** Newest first. Only these files are ever removed. */
  copies: z.array(copyShape),
  /** What the newest intact copy holds, which answers for it while it is unplugged. */
  covers: coverageShape.optional(),
  /** What a file held that the user has seen on their phone or on the web, and when they said so. */
  seenElsewhere: coverageShape.extend({ at: z.number() }).optional(),
  verifiedAt: z.number().optional(),
  /** It was not there at the last look; `gone` if its drive was. */
  away: z.boolean().optional(),
  gone: z.boolean().optional(),
  problem: z.string().optional(),
});

export const ledgerShape = z.object({
  vaultId: z.string(),
  destinations: z.array(destinationShape),
  drilledAt: z.number().optional(),
  /** An earlier ledger was unreadable, so its folders are forgotten. Stays until a folder is chosen. */
  lost: z.boolean().optional(),
});

export type Destination = z.infer<typeof destinationShape>;
/** What this computer knows about its backups. Kept outside the vault, because folders belong to a computer. */
export type Ledger = z.infer<typeof ledgerShape>;

export const ledgerPath = (home: string): string => join(home, 'backups.json');

export const LEDGER_LOST =
  'The list of backup folders was damaged, so automatic backups have stopped; choose the folders again.';

export function coverageOf({ bytes, document }: VaultFile): z.infer<typeof coverageShape> {
  const { password, recovery } = document;
  return {
    of: sha256(bytes),
    fingerprints: fingerprintsIn(document),
    passwordSetAt: password.setAt,
    recoverySetAt: recovery.setAt,
  };
}

export function destinationPath({ kind, folder, copies }: Destination): string {
  return kind === 'folder' ? folder : join(folder, copies[0]?.name ?? '');
}

export const isAt = (destination: Destination, path: string): boolean =>
  isSamePath(process.platform, destinationPath(destination), path);

export async function readLedger(home: string, vault: VaultDocument): Promise<Ledger> {
  const vaultId = vault.id;
  const ledger = await readState(ledgerPath(home), ledgerShape);
  if (!ledger && existsSync(ledgerPath(home))) return { vaultId, destinations: [], lost: true };
  return ledger && isOrWasVault(vault, ledger.vaultId)
    ? { ...ledger, vaultId }
    : { vaultId, destinations: [] };
}

/** Has a lock of its own, so that a slow destination never holds up a save. */
export function updateLedger(
  home: string,
  vault: VaultDocument,
  change: (ledger: Ledger) => Ledger | Promise<Ledger>,
): Promise<Ledger> {
  return onDisk({ kind: 'couldNot.recordBackups' }, () =>
    withWriterLock(lockPath(home, 'backups'), async () => {
      const before = await readLedger(home, vault);
      const after = await change(before);
      if (JSON.stringify(after) !== JSON.stringify(before)) await writeState(ledgerPath(home), after);
      return after;
    }),
  );
}
