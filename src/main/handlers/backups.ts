import { basename } from 'node:path';
import { isInCloudFolder } from '../../backup/drives/cloud-folders';
import { ownFolderIn } from '../../backup/folders/own-folder';
import { readRescuePage } from '../../backup/folders/rescue-page';
import { withPatience } from '../../base/disk/patience';
import { isRefusal, Refusal } from '../../base/refusal';
import type { BackupHandlers } from '../../bridge/contract';
import type { SafetyReport } from '../../bridge/views';
import { today, type FileDialogs } from '../windows/dialogs';
import type { Session } from '../session/session';

interface Dependencies {
  session: Pick<Session, 'unlocked' | 'restored'>;
  dialogs: Pick<FileDialogs, 'choosePaths' | 'chooseSavePath' | 'confirmReplace' | 'saveAs'>;
}

export function backupHandlers({ session, dialogs }: Dependencies): BackupHandlers {
  async function addFolder(chosen: string): Promise<SafetyReport> {
    const { unlocked } = session;
    return unlocked.showLedger(await unlocked.vault.backups.addFolder(await ownFolderIn(chosen)));
  }

  /** Returns how many accounts were written, or undefined if the user keeps the file that is there. */
  async function writeBackup(path: string): Promise<number | undefined> {
    const { vault, locking } = session.unlocked;
    try {
      return await vault.backups.writeFile(path);
    } catch (error) {
      if (!isRefusal(error, 'unconfirmed')) throw error;
      // The question can name accounts, so it goes when the app locks.
      const insists = await dialogs.confirmReplace(
        path,
        { kind: 'desktop.replace.loses', cause: error.reason },
        locking,
      );
      return insists ? await vault.backups.writeFile(path, { replace: true }) : undefined;
    }
  }

  return {
    async checkSafety({ audit }) {
      const { unlocked } = session;
      if (audit) unlocked.showSafety(await unlocked.vault.audit());
      else unlocked.showLedger(await unlocked.vault.backups.ledger());
    },

    async addBackupFolder() {
      const [path] = await dialogs.choosePaths('desktop.dialog.newBackupFolder', 'folder');
      return path ? addFolder(path) : null;
    },

    addRestoredFolder() {
      const folder = session.restored?.folder;
      if (!folder) throw new Refusal('No folder has just been restored; choose one.');
      return addFolder(folder);
    },

    async backupFoldersInCloud() {
      const { destinations } = await session.unlocked.vault.backups.ledger();
      const folders = destinations.flatMap(({ kind, sameDisk, folder }) =>
        kind === 'folder' && sameDisk ? [folder] : [],
      );
      const inCloud = await Promise.all(
        folders.map((path) => withPatience(path, () => isInCloudFolder(path))),
      );
      return folders.filter((_path, index) => inCloud[index]);
    },

    async forgetDestination({ path }) {
      const { unlocked } = session;
      unlocked.showLedger(await unlocked.vault.backups.forget(path));
    },

    async confirmSeenElsewhere({ path, name }) {
      const { unlocked } = session;
      unlocked.showLedger(await unlocked.vault.backups.confirmSeenElsewhere(path, name));
    },

    async dismissWarnings() {
      const { unlocked } = session;
      unlocked.showSafety(await unlocked.vault.dismissWarnings());
    },

    async exportBackup() {
      const path = await dialogs.chooseSavePath(`sparekey-backup-${today()}.sparekey`);
      if (!path) return null;
      const { unlocked } = session;
      const accounts = await writeBackup(path).finally(() => unlocked.refresh());
      return accounts === undefined ? null : { name: basename(path), accounts };
    },

    async rescuePage() {
      const { name, sha256 } = await readRescuePage();
      return { name, sha256 };
    },

    async saveRescuePage() {
      const { name, bytes } = await readRescuePage();
      return dialogs.saveAs(name, () => Promise.resolve(bytes));
    },

    async keepRescuePage({ path, wanted }) {
      const { unlocked } = session;
      await unlocked.vault.backups
        .keepRescuePage(path, wanted)
        .finally(async () => unlocked.showLedger(await unlocked.vault.backups.ledger()));
    },
  };
}
