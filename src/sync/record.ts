import fs from 'node:fs/promises';
import { ifPresent, onDisk } from '../base/disk/disk-errors';
import { StateFile } from '../base/disk/state-file';
import { withWriterLock } from '../base/disk/writer-lock';
import { Refusal } from '../base/refusal';
import { lockPath } from '../store/home';
import type { VaultStore } from '../store/vault-store';
import { isOrWasVault } from '../vault/document';
import { stateShape, syncStatePath, type SyncState } from './state';

/** One vault's record of syncing, as of the last `load`. */
export class SyncRecord {
  readonly #file: StateFile<SyncState>;
  #stored: SyncState | 'damaged' | undefined;

  constructor(
    private readonly store: VaultStore,
    private readonly home: string,
  ) {
    this.#file = new StateFile(syncStatePath(home), stateShape);
  }

  get isDamaged(): boolean {
    return this.#stored === 'damaged';
  }

  /** Also after sync was stopped, or the vault has joined another. */
  get last(): SyncState | undefined {
    const stored = this.#stored;
    return typeof stored === 'object' && isOrWasVault(this.store.document, stored.vaultId)
      ? stored
      : undefined;
  }

  /** Undefined when this computer does not sync. */
  get active(): SyncState | undefined {
    const { last } = this;
    return last?.vaultId === this.store.document.id && !last.stopped ? last : undefined;
  }

  requireActive(): SyncState {
    if (this.active) return this.active;
    throw new Refusal({ kind: this.isDamaged ? 'sync.recordLost' : 'sync.notSyncing' });
  }

  /** Never throws. */
  async load(): Promise<void> {
    this.#stored = await this.#file.read().catch(() => 'damaged' as const);
  }

  /** A lock of its own, so that a slow folder never holds up a save. */
  locked(work: () => Promise<void>): Promise<void> {
    return onDisk({ kind: 'couldNot.recordSync' }, () =>
      withWriterLock(lockPath(this.home, 'sync'), () => this.load().then(work)),
    );
  }

  /** Under the lock. It holds even if the disk is full: a claim of new keys must keep writing back all the same. */
  write(state: SyncState): Promise<void> {
    return this.#file.write(state).finally(() => this.load());
  }

  async remove(): Promise<void> {
    await ifPresent(fs.unlink(syncStatePath(this.home)));
    await this.load();
  }
}
