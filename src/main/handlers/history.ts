import { readInputFile } from '../../base/read-input';
import { Refusal } from '../../base/refusal';
import type { HistoryHandlers } from '../../bridge/contract';
import type { SnapshotDifference } from '../../bridge/views';
import { listSnapshots } from '../../store/history';
import { difference } from '../../vault/difference';
import { liveAccounts, type Contents } from '../../vault/document';
import { revertTo } from '../../vault/import';
import { openVaultFile, openWithKey } from '../../vault/vault-file';
import { labelsOf } from '../session/labels';
import type { Session } from '../session/session';

function differenceView(snapshot: Contents, current: Contents): SnapshotDifference {
  const { gone, changed } = difference(snapshot, current);
  return {
    accounts: liveAccounts(snapshot).length,
    gone: gone.map((account) => ({ id: account.id, ...labelsOf(account) })),
    changed: changed.map(({ then, now }) => ({ id: then.id, ...labelsOf(then), now: labelsOf(now) })),
    added: difference(current, snapshot).gone.map(labelsOf),
  };
}

interface Dependencies {
  session: Pick<Session, 'unlocked'>;
  home: string;
}

export function historyHandlers({ session, home }: Dependencies): HistoryHandlers {
  return {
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
      unlocked.keepSnapshot(name, file.document);
      return view;
    },

    async bringBack({ name, ids }) {
      const { unlocked } = session;
      const contents = unlocked.requireSnapshot(name);
      const wanted = new Set(ids);
      const accounts = contents.accounts.filter(({ id }) => wanted.has(id));
      await unlocked.update((current, now) => revertTo(current, accounts, now));
      return differenceView(contents, unlocked.document);
    },
  };
}
