import { readInputFile } from '../../base/disk/read-input';
import { Refusal } from '../../base/refusal';
import type { HistoryHandlers } from '../../bridge/contract';
import type { SnapshotDifference } from '../../bridge/views';
import type { NamedCopy } from '../../store/snapshots/copy-name';
import { listSnapshots } from '../../store/snapshots/snapshots';
import { SnapshotLog } from '../../store/snapshots/snapshot-log';
import { difference } from '../../vault/accounts/difference';
import { liveAccounts, type Contents } from '../../vault/document';
import { revertTo } from '../../vault/accounts/import';
import { openVaultFile } from '../../vault/file/vault-file';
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
  // Locking drops the session, and its log with it.
  const logs = new WeakMap<Session['unlocked'], SnapshotLog>();
  function logOf(unlocked: Session['unlocked']): SnapshotLog {
    const log = logs.get(unlocked) ?? new SnapshotLog(unlocked.vault.store);
    logs.set(unlocked, log);
    return log;
  }

  async function find(name: string): Promise<{ snapshot: NamedCopy; previous: NamedCopy | undefined }> {
    const all = await listSnapshots(home);
    const index = all.findIndex((copy) => copy.name === name);
    const snapshot = all[index];
    if (!snapshot) throw new Refusal({ kind: 'session.snapshotGone' });
    return { snapshot, previous: all[index + 1] };
  }

  return {
    snapshots: async () =>
      (await listSnapshots(session.unlocked.vault.place.home)).map(({ name, at, serial }) => ({
        name,
        at,
        serial,
      })),

    async describeSnapshot({ name }) {
      const { unlocked } = session;
      const { snapshot, previous } = await find(name);
      const entry = await logOf(unlocked).describe(snapshot, previous);
      if (session.unlocked !== unlocked) throw new Refusal({ kind: 'session.lockedInHistory' }, 'locked');
      return entry;
    },

    async compareSnapshot({ name, credential }) {
      const { unlocked } = session;
      const [log, { snapshot }] = [logOf(unlocked), await find(name)];
      const file = await (credential === undefined
        ? log.open(snapshot)
        : openVaultFile(await readInputFile(snapshot.path), credential));
      if (file === 'unreadable') throw new Refusal({ kind: 'session.snapshotUnreadable' });
      if (file === 'earlier-keys')
        throw new Refusal({ kind: 'session.snapshotUnderEarlierKeys' }, 'password-needed');
      log.learn(file.passwordKey);
      const view = differenceView(file.document, unlocked.document);
      unlocked.keepSnapshot(name, file.document);
      return view;
    },

    async bringBack({ name, ids }) {
      const { unlocked } = session;
      const { contents, comparedWith } = unlocked.requireSnapshot(name);
      const wanted = new Set(ids);
      const accounts = contents.accounts.filter(({ id }) => wanted.has(id));
      await unlocked.update((current, now) => revertTo(current, accounts, now, comparedWith));
      unlocked.keepSnapshot(name, contents);
      return differenceView(contents, unlocked.document);
    },
  };
}
