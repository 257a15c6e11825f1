import { homedir } from 'node:os';
import type { BackupSet } from '../../backup/folders/backup-set';
import { Refusal } from '../../base/refusal';
import type { SyncSetupHandlers } from '../../bridge/contract';
import type { SuggestedFolder } from '../../bridge/views';
import { thisComputer } from '../../store/computer';
import { inFolder } from '../../sync/read-file';
import { defaultComputerName, filesToJoin, otherVaultIn, startSync, syncFolderIn } from '../../restore/join';
import type { FileDialogs } from '../windows/dialogs';
import { usualSyncFolders } from '../platform';
import { mergePreview } from '../session/restore-views';
import type { Session } from '../session/session';
import { existingFolders } from '../session/sync-folders';

interface Dependencies {
  session: Pick<Session, 'stage' | 'unlocked' | 'restore' | 'offerKey' | 'requireOfferedKey'>;
  dialogs: Pick<FileDialogs, 'choosePaths'>;
  home: string;
}

const changedMeanwhile = (): Refusal =>
  new Refusal('What is in that folder has changed; go back and choose it again.');

export function syncSetupHandlers({ session, dialogs, home }: Dependencies): SyncSetupHandlers {
  const { restore } = session;
  let suggested: SuggestedFolder[] = [];
  let chosen: string | undefined;

  const otherVault = (folder: string): Promise<BackupSet | undefined> =>
    inFolder(folder, () => otherVaultIn(folder, session.unlocked.vault));

  async function startInFreeFolder(name: string): Promise<void> {
    if (chosen === undefined) throw new Refusal('No folder is chosen; choose one first.');
    // Only now, so that merely looking at a folder makes nothing in it.
    const folder = await syncFolderIn(chosen, { tidy: true });
    if (await otherVault(folder)) throw changedMeanwhile();
    await startSync(session.unlocked.vault, folder, name);
  }

  async function joinOtherVault(name: string): Promise<void> {
    const plan = restore.requireJoin();
    const { newRecoveryKey } = plan.choice;
    if (newRecoveryKey && newRecoveryKey !== session.requireOfferedKey())
      throw new Refusal('Joining makes a new recovery key; go back and save it first.');
    await startSync(session.unlocked.vault, plan.files.path, name, plan);
    session.offerKey(undefined);
    restore.close();
  }

  return {
    async suggestSyncFolders() {
      suggested = await existingFolders(usualSyncFolders(process.platform, homedir(), process.env));
      return suggested;
    },

    async chooseSyncFolder({ suggestion }) {
      const [picked] =
        suggestion === undefined
          ? await dialogs.choosePaths('desktop.dialog.syncFolder', 'folder')
          : [suggested[suggestion]?.path];
      if (!picked) return null;
      const path = await inFolder(picked, () => syncFolderIn(picked));
      if (session.stage === 'first-run') {
        // Refuses a folder with nothing to join before a password is typed.
        await inFolder(path, () => filesToJoin(path));
        restore.choose(path, filesToJoin);
        return { path, hasOtherVault: true, computerName: defaultComputerName() };
      }
      const hasOtherVault = (await otherVault(path)) !== undefined;
      chosen = path;
      restore.choose(path, async () => (await otherVault(path)) ?? Promise.reject(changedMeanwhile()));
      return { path, hasOtherVault, computerName: (await thisComputer(home)).name ?? defaultComputerName() };
    },

    async openForJoin({ credential }) {
      const { vault } = session.unlocked;
      const files = await restore.open(credential);
      const plan = await restore.planJoin(vault);
      const newRecoveryKey = session.offerKey(plan.choice.newRecoveryKey);
      return { ...mergePreview(files, plan), computers: plan.computers, newRecoveryKey };
    },

    async startSync({ name, join }) {
      const { unlocked } = session;
      await (join ? joinOtherVault(name) : startInFreeFolder(name)).finally(() => unlocked.refresh());
    },
  };
}
