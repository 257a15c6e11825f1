import { asRefusal, Refusal } from '../../base/refusal';
import { checkFirstSync, startSync } from '../../restore/join';
import { restoreAsVault } from '../../restore/restore-as-vault';
import { giveUpOnVault } from '../../unlock/presence';
import { newVaultPreview, outcomeOf } from './restore-views';
import type { Session } from './session';

/** Makes the open backup the vault. With `syncAs`, it then syncs under that name where the backup lies. */
export async function adoptBackup(session: Session, newPassword?: string, syncAs?: string): Promise<void> {
  const { device, restore } = session;
  const plan = restore.require('plan');
  session.offeredKey.requireKnown(plan, newPassword);
  const preview = newVaultPreview(restore.require('backups'), plan);
  const { folder } = restore;
  if (syncAs !== undefined && folder === null) throw new Refusal({ kind: 'session.syncNeedsFolder' });
  const sync = syncAs === undefined || folder === null ? undefined : { folder, name: syncAs };
  if (sync) await checkFirstSync(device.home, sync.folder, sync.name);
  await session.open(async () => {
    // From the lock screen, the user has chosen to replace a vault that nothing unlocks.
    const replacing = session.stage === 'locked' ? await giveUpOnVault(device.home) : session.broken;
    const { vault, setAside = null } = await restoreAsVault(device, plan, { replacing, newPassword });
    const outcome = outcomeOf(preview, vault.store.document);
    if (!sync) return { vault, isNew: true, restored: { ...outcome, setAside, folder } };
    // The vault stands by now, so it opens whatever becomes of the folder.
    await startSync(vault, sync.folder, sync.name).catch((error: unknown) =>
      session.notices.add([asRefusal(error).reason]),
    );
    return { vault, isNew: true };
  });
}
