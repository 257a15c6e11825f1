import { basename } from 'node:path';
import { BackupSet } from '../../backup/backup-set';
import type { RestorePlan } from '../../unlocked/restore-as-vault';
import type { RestoreHandlers } from '../../bridge/contract';
import type { BackupSummary } from '../../bridge/views';
import { historyPath } from '../../store/home';
import { liveAccounts } from '../../vault/document';
import type { FileDialogs } from '../desktop/dialogs';
import type { Session } from '../session/session';
import { words } from '../wording';
import { labelsOf } from './labels';

function summarise({ file: { document }, warnings }: RestorePlan): BackupSummary {
  return { savedAt: document.savedAt, accounts: liveAccounts(document).length, warnings };
}

interface Dependencies {
  session: Pick<Session, 'restore' | 'adoptBackup' | 'unlocked'>;
  dialogs: Pick<FileDialogs, 'choosePaths'>;
  home: string;
}

export function restoreHandlers({ session, dialogs, home }: Dependencies): RestoreHandlers {
  const { restore } = session;
  return {
    async chooseBackup({ from }) {
      const title = from === 'file' ? words.dialog.backupFile : words.dialog.backupFolder;
      const [path] = from === 'history' ? [historyPath(home)] : await dialogs.choosePaths(title, from);
      if (!path) return null;
      restore.choose(path);
      return basename(path);
    },

    openChosenBackup: async ({ credential }) => summarise(await restore.open(credential)),
    adoptBackup: () => session.adoptBackup(restore.requireOpened()),

    async drill({ credential }) {
      const { unlocked } = session;
      const backups = await BackupSet.at(restore.requireChosen());
      await backups.tryCredential(credential);
      const result = await unlocked.vault.backups.drill(backups);
      await unlocked.refresh();
      return {
        savedAt: backups.opened.savedAt,
        accounts: liveAccounts(backups.opened.contents).length,
        warnings: backups.warnings,
        lacking: result.lacking.map(labelsOf),
      };
    },
  };
}
