// Restoring into a vault that is in use.
import type { BackupSet } from '../backup/folders/backup-set';
import type { VaultStore } from '../store/vault-store';
import { newerKeysFor } from '../vault/keys/choose-keys';
import type { Arrival } from '../vault/accounts/import';
import type { KeySet } from '../vault/keys/key-sets';
import { importInto, planImport, resultOf, type Found, type ImportResult } from '../import/found';
import { foundInBackup } from '../import/read-source';

async function prepare(
  store: VaultStore,
  backups: BackupSet,
): Promise<{ found: Found[]; newerKeys?: KeySet }> {
  const { newerKeys, warnings } = await newerKeysFor(store.file, backups.opened.keySets, backups.typed);
  return {
    found: [
      {
        ...foundInBackup(backups.opened.contents),
        warnings: [...backups.warnings, ...warnings].map((text) => ({ kind: 'text', text })),
      },
    ],
    newerKeys,
  };
}

/** What `restoreInto` would do. */
export async function previewRestoreInto(
  store: VaultStore,
  backups: BackupSet,
  now: number,
): Promise<ImportResult & { arrivals: Arrival[] }> {
  const { found } = await prepare(store, backups);
  const plan = planImport(store.document, found, now);
  return { ...resultOf(plan, found), arrivals: plan.arrivals };
}

export async function restoreInto(store: VaultStore, backups: BackupSet): Promise<ImportResult> {
  const { found, newerKeys } = await prepare(store, backups);
  return importInto(store, found, newerKeys);
}
