// Restoring where there is no vault, or only one that cannot be used.
import { utcMinute } from '../base/wording';
import type { BackupSet } from '../backup/folders/backup-set';
import { vaultTag } from '../store/snapshots/copy-name';
import { readHistoryIndex, type Stranded } from '../store/snapshots/snapshots';
import { historyPath, type Place } from '../store/home';
import { installVault } from '../store/install';
import { MIGRATED } from '../store/repair/migration';
import { hasFormerKeys, latestSnapshot, strandedBy, type LatestSnapshot } from '../store/repair/rollback';
import { changedCodes, newToDecide } from '../vault/merge/announcements';
import { chooseKeys, type KeyChoice } from '../vault/keys/choose-keys';
import { contentsOf } from '../vault/file/combination';
import type { Contents } from '../vault/document';
import { nextKeySet } from '../vault/keys/key-sets';
import { newPasswordKey } from '../vault/keys/password-key';
import { addsAnything } from '../vault/merge/recover';
import type { RecoveryKey } from '../vault/keys/recovery-key';
import { sealVaultFile, type VaultFile } from '../vault/file/vault-file';
import type { BrokenVault } from '../unlock/presence';
import { UnlockedVault } from '../unlock/unlocked-vault';

const NOTHING: Contents = { accounts: [], tombstones: [] };

/** What a restore would do. Nothing has been written yet. */
export interface RestorePlan {
  file: VaultFile;
  /** When the latest of the files was saved. */
  savedAt: number;
  warnings: string[];
  /** Set when the files disagreed on the recovery key. The user must see it. */
  newRecoveryKey?: RecoveryKey;
  /** `disputed`: the files disagreed on it, so it is a random one until the user sets another. */
  password: KeyChoice['password'];
  migrated: boolean;
  stranded?: Stranded;
}

/** Takes in this computer's own latest snapshot too, if it opens: neither its accounts nor its keys are gone back on. */
export async function planRestore({ home, clock }: Place, backups: BackupSet): Promise<RestorePlan> {
  const anyLatest = await latestSnapshot(home, backups.openOther);
  const ours = backups.opened.keySets.some(({ document }) => vaultTag(document.id) === anyLatest?.vaultTag);
  const latest = ours ? anyLatest : undefined;
  const opened = latest?.file ? backups.opened.with(latest.file) : backups.opened;

  const { contents, onlyFile } = opened;
  const choice = await chooseKeys(opened.keySets, backups.typed, clock());
  const { passwordKey, document: keyed } = choice.keys;
  const savedAt = Math.max(...choice.inForce.map((set) => set.savedAt));
  const file =
    onlyFile ??
    (await sealVaultFile(
      { ...keyed, accounts: contents.accounts, tombstones: contents.tombstones, savedAt },
      passwordKey,
    ));

  const sameVault = (await readHistoryIndex(home))?.vaultId === file.document.id;
  const stranded = sameVault ? await strandedBy(home, file, latest) : undefined;
  const warnings = [
    ...backups.warnings,
    ...choice.warnings,
    ...(choice.inForce.length < opened.keySets.length
      ? changedCodes(contentsOf(choice.inForce), contents)
      : []),
    ...newToDecide(NOTHING, contents),
    ...(await historyWarnings(home, file, backups.opened.contents, latest)),
  ];
  const migrated = !onlyFile && choice.inForce.every(({ document }) => document.version === 1);
  return {
    file,
    savedAt,
    warnings,
    newRecoveryKey: choice.newRecoveryKey,
    password: choice.password,
    migrated,
    stranded,
  };
}

async function historyWarnings(
  home: string,
  file: VaultFile,
  backup: Contents,
  latest?: LatestSnapshot,
): Promise<string[]> {
  if (latest?.file) {
    const later = addsAnything(backup, latest.file.document);
    return later ? ["This computer's history has later changes than the backup, and they are kept too."] : [];
  }
  if (!latest || !(await hasFormerKeys(home, file, latest))) return [];
  return [
    `This goes back to the accounts, password and recovery key of ${utcMinute(file.document.savedAt)}, ` +
      `while this computer's history reaches to ${utcMinute(latest.at)}; ` +
      `later accounts can be restored from ${historyPath(home)} with the later password.`,
  ];
}

/** Sets `replacing` aside. With `newPassword`, nothing is ever written under the one before it. */
export async function restoreAsVault(
  place: Place,
  plan: RestorePlan,
  { replacing, newPassword }: { replacing?: BrokenVault; newPassword?: string } = {},
): Promise<{ vault: UnlockedVault; setAside: string | undefined }> {
  let { file } = plan;
  if (newPassword !== undefined) {
    const change = { passwordKey: await newPasswordKey(newPassword), newPassword: true };
    const { document, passwordKey } = await nextKeySet(file, change, place.clock());
    file = await sealVaultFile(document, passwordKey);
  }
  const { store, setAside } = await installVault(place, file, replacing?.bytes, plan.stranded);
  if (plan.migrated || file.document.version !== plan.file.document.version) store.announce(MIGRATED);
  const passwordKnown = newPassword !== undefined || plan.password === 'typed';
  return { vault: new UnlockedVault(place, store, passwordKnown ? 'password' : 'recovery-key'), setAside };
}
