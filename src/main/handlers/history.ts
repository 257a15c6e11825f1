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

/** What History holds until the app locks. */
interface History {
  log: SnapshotLog;
  /** The snapshot on view, and the vault as it was compared with it. */
  onView?: { name: string; contents: Contents; comparedWith: Contents };
}

export function historyHandlers({ session }: { session: Pick<Session, 'unlocked'> }): HistoryHandlers {
  let held: History | undefined;
  function history(): History {
    const { vault, locking } = session.unlocked;
    if (!held) locking.addEventListener('abort', () => (held = undefined));
    return (held ??= { log: new SnapshotLog(vault.store) });
  }

  const snapshots = (): Promise<NamedCopy[]> => listSnapshots(session.unlocked.vault.device.home);

  async function find(name: string): Promise<{ snapshot: NamedCopy; previous: NamedCopy | undefined }> {
    const all = await snapshots();
    const index = all.findIndex((copy) => copy.name === name);
    const snapshot = all[index];
    if (!snapshot) throw new Refusal({ kind: 'session.snapshotGone' });
    return { snapshot, previous: all[index + 1] };
  }

  return {
    snapshots: async () => (await snapshots()).map(({ name, at, serial }) => ({ name, at, serial })),

    async describeSnapshot({ name }) {
      const [{ unlocked }, { log }] = [session, history()];
      const { snapshot, previous } = await find(name);
      const entry = await log.describe(snapshot, previous);
      if (session.unlocked !== unlocked) throw new Refusal({ kind: 'session.lockedInHistory' }, 'locked');
      return entry;
    },

    async compareSnapshot({ name, credential }) {
      const [{ unlocked }, shown, { snapshot }] = [session, history(), await find(name)];
      const file = await (credential === undefined
        ? shown.log.open(snapshot)
        : openVaultFile(await readInputFile(snapshot.path), credential));
      if (file === 'unreadable') throw new Refusal({ kind: 'session.snapshotUnreadable' });
      if (file === 'earlier-keys')
        throw new Refusal({ kind: 'session.snapshotUnderEarlierKeys' }, 'password-needed');
      shown.log.learn(file.passwordKey);
      shown.onView = { name, contents: file.document, comparedWith: unlocked.document };
      return differenceView(file.document, unlocked.document);
    },

    async bringBack({ name, ids }) {
      const [{ unlocked }, { onView }] = [session, history()];
      if (onView?.name !== name) throw new Refusal({ kind: 'session.snapshotClosed' });
      const { contents, comparedWith } = onView;
      const wanted = new Set(ids);
      const accounts = contents.accounts.filter(({ id }) => wanted.has(id));
      await unlocked.update((current, now) => revertTo(current, accounts, now, comparedWith));
      onView.comparedWith = unlocked.document;
      return differenceView(contents, unlocked.document);
    },
  };
}
