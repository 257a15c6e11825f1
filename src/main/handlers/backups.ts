import { basename } from 'node:path';
import { readInputFile } from '../../base/read-input';
import { Refusal } from '../../base/refusal';
import { openBackupAt, withRollbackWarning, type FoundBackup } from '../../backup/find-backup';
import { listSnapshots } from '../../store/history';
import type { BackupHandlers } from '../../bridge/contract';
import type { BackupSummary, Labels, SnapshotDifference } from '../../bridge/views';
import { revertTo } from '../../vault/import';
import { difference } from '../../vault/difference';
import { liveAccounts, type Contents } from '../../vault/document';
import { historyPath } from '../../store/home';
import { openVaultFile, openWithKey } from '../../vault/vault-file';
import type { Desktop } from '../desktop/desktop';
import { choosePaths, chooseSavePath, today } from '../desktop/dialogs';
import { words } from '../wording';

const labelsOf = ({ issuer, name }: Labels): Labels => ({ issuer, name });

function summarise({ file: { document }, warnings }: FoundBackup): BackupSummary {
  return { savedAt: document.savedAt, accounts: liveAccounts(document).length, warnings };
}

function differenceView(snapshot: Contents, current: Contents): SnapshotDifference {
  const { gone, changed } = difference(snapshot, current);
  return {
    accounts: liveAccounts(snapshot).length,
    gone: gone.map((account) => ({ id: account.id, ...labelsOf(account) })),
    changed: changed.map(({ then, now }) => ({ id: then.id, ...labelsOf(then), now: labelsOf(now) })),
    added: difference(current, snapshot).gone.map(labelsOf),
  };
}

export function backupHandlers({ session, window }: Desktop): BackupHandlers {
  const { home } = session.place;
  const chosenBackup = (): string => {
    if (session.chosenBackup) return session.chosenBackup;
    throw new Refusal('No backup is chosen; choose one first.');
  };

  return {
    async chooseBackup({ from }) {
      const title = from === 'file' ? words.dialog.backupFile : words.dialog.backupFolder;
      const [path] = from === 'history' ? [historyPath(home)] : await choosePaths(window, title, from);
      if (!path) return null;
      session.chosenBackup = path;
      return basename(path);
    },

    async openChosenBackup({ credential }) {
      session.openedBackup = await withRollbackWarning(await openBackupAt(chosenBackup(), credential), home);
      return summarise(session.openedBackup);
    },

    adoptBackup: () => session.adoptOpenedBackup(),

    async checkSafety({ audit }) {
      const { unlocked } = session;
      const { backups } = unlocked.vault;
      unlocked.showSafety(await (audit ? backups.catchUp({ audit }) : backups.ledger()));
    },

    async addBackupFolder() {
      const [path] = await choosePaths(window, words.dialog.newBackupFolder, 'folder');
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
      const path = await chooseSavePath(window, `sparekey-backup-${today()}.sparekey`);
      if (!path) return null;
      const { unlocked } = session;
      const accounts = await unlocked.vault.backups.writeFile(path, { replace: true });
      await unlocked.refresh();
      return { name: basename(path), accounts };
    },

    async drill({ credential }) {
      const { unlocked } = session;
      const result = await unlocked.vault.backups.drill(chosenBackup(), credential);
      await unlocked.refresh();
      return { ...summarise(result), lacking: result.lacking.map(labelsOf) };
    },

    snapshots: async () =>
      (await listSnapshots(session.unlocked.vault.place.home)).map(({ name, at }) => ({ name, at })),

    async compareSnapshot({ name, credential }) {
      const { unlocked } = session;
      const snapshot = (await listSnapshots(home)).find((copy) => copy.name === name);
      if (!snapshot) throw new Refusal('That snapshot is no longer there; choose another.');
      const bytes = await readInputFile(snapshot.path);
      const file = await (credential === undefined
        ? openWithKey(bytes, unlocked.vault.store.file.passwordKey)
        : openVaultFile(bytes, credential));
      if (!file)
        throw new Refusal(
          'This snapshot is from before a change of keys; enter its password.',
          'password-needed',
        );
      const view = differenceView(file.document, unlocked.document);
      unlocked.snapshot = { name, contents: file.document };
      return view;
    },

    async bringBack({ name, ids }) {
      const { unlocked } = session;
      if (unlocked.snapshot?.name !== name) throw new Refusal('That snapshot is not open; choose it again.');
      const { contents } = unlocked.snapshot;
      const wanted = new Set(ids);
      const accounts = contents.accounts.filter(({ id }) => wanted.has(id));
      await unlocked.update((current, now) => revertTo(current, accounts, now));
      return differenceView(contents, unlocked.document);
    },
  };
}
