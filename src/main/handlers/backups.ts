import { basename } from 'node:path';
import type { BackupHandlers } from '../../bridge/contract';
import { today, type FileDialogs } from '../desktop/dialogs';
import type { Session } from '../session/session';
import { words } from '../wording';

interface Dependencies {
  session: Pick<Session, 'unlocked'>;
  dialogs: Pick<FileDialogs, 'choosePaths' | 'chooseSavePath'>;
}

export function backupHandlers({ session, dialogs }: Dependencies): BackupHandlers {
  return {
    async checkSafety({ audit }) {
      const { unlocked } = session;
      const { backups } = unlocked.vault;
      unlocked.showSafety(await (audit ? backups.catchUp({ audit }) : backups.ledger()));
    },

    async addBackupFolder() {
      const [path] = await dialogs.choosePaths(words.dialog.newBackupFolder, 'folder');
      const { unlocked } = session;
      return path ? unlocked.showSafety(await unlocked.vault.backups.addFolder(path)) : null;
    },

    async forgetDestination({ path }) {
      const { unlocked } = session;
      unlocked.showSafety(await unlocked.vault.backups.forget(path));
    },

    async dismissFaults() {
      const { unlocked } = session;
      unlocked.showSafety(await unlocked.vault.backups.dismissFaults());
    },

    async exportBackup() {
      const path = await dialogs.chooseSavePath(`sparekey-backup-${today()}.sparekey`);
      if (!path) return null;
      const { unlocked } = session;
      const accounts = await unlocked.vault.backups.writeFile(path, { replace: true });
      await unlocked.refresh();
      return { name: basename(path), accounts };
    },
  };
}
