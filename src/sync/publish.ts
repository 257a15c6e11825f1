// The second half of a round: write this computer's file. Runs under the sync lock.
import fs from 'node:fs/promises';
import { join } from 'node:path';
import { ifPresent } from '../base/disk/disk-errors';
import { whenFree } from '../base/disk/held-open';
import { stampOf } from '../base/disk/state-file';
import { Refusal } from '../base/refusal';
import { sha256 } from '../store/fingerprint';
import type { VaultStore } from '../store/vault-store';
import { writeVerified } from '../store/verified-write';
import type { VaultFile } from '../vault/file/vault-file';
import { inFolder, syncFileName } from './folder';
import { judgedWith } from './read-file';
import type { SyncState } from './state';

const ownName = ({ vaultId, computerId, name }: SyncState): string =>
  syncFileName(vaultId, { id: computerId, name });

export function needsPublishing(state: SyncState, { bytes }: VaultFile): boolean {
  const there = state.files[ownName(state)];
  return there?.sha256 !== sha256(bytes) && there?.verdict !== 'newer-version';
}

/** This computer's own file can hold more than its vault, once the disk has been put back from an image or cloned. */
function requireRead(name: string, files: SyncState['files']): void {
  const verdict = files[name]?.verdict;
  if (verdict === 'unreadable' || verdict === 'not-downloaded' || verdict === 'beyond-this-device')
    throw new Refusal({ kind: 'sync.ownFileUnread', name });
}

export async function publish(state: SyncState, store: VaultStore): Promise<SyncState> {
  const [{ folder, files, published }, { file }, name] = [state, store, ownName(state)];
  if (!needsPublishing(state, file)) return state;
  store.requireCurrentKeys();
  const renamedFrom = published?.name === name ? undefined : published?.name;
  for (const replaced of [name, renamedFrom ?? name]) requireRead(replaced, files);
  const remove = (former: string): Promise<void> =>
    ifPresent(whenFree(() => fs.unlink(join(folder, former))));
  // Where the disk ignores case, removing the former name afterwards would remove the new file.
  const differsInCase = renamedFrom?.toLowerCase() === name.toLowerCase();
  const stamp = await inFolder(folder, async () => {
    if (renamedFrom !== undefined && differsInCase) await remove(renamedFrom);
    await writeVerified(join(folder, name), file);
    if (renamedFrom !== undefined && !differsInCase) await remove(renamedFrom);
    return stampOf(join(folder, name));
  });
  const others = Object.entries(files).filter(([other]) => other !== renamedFrom);
  return {
    ...state,
    files: {
      ...Object.fromEntries(others),
      [name]: { stamp, judgedWith: judgedWith(file), sha256: sha256(file.bytes), verdict: 'merged' },
    },
    published: { name, serial: file.document.savedBy?.serial ?? 0 },
  };
}
