import fs from 'node:fs/promises';
import { ifPresent, onDisk } from '../base/disk/disk-errors';
import { asRefusal, Refusal } from '../base/refusal';
import { SerialQueue } from '../base/serial-queue';
import { withWriterLock } from '../base/disk/writer-lock';
import type { Placement } from '../backup/drives/drive';
import type { Proof } from '../backup/safety/proof';
import { t } from '../messages/english';
import { computerId, nameComputer, thisComputer } from '../store/computer';
import { lockPath, type Place } from '../store/home';
import type { VaultStore } from '../store/vault-store';
import { TypedKeys, type Credential } from '../vault/keys/credential';
import type { StoredAccount } from '../vault/document';
import { saltOf } from '../vault/keys/password-key';
import { isDeleted, tombstoneFinder } from '../vault/merge/tombstones';
import type { Arrived } from './arrivals';
import { exchange, type Look } from './exchange';
import { openClaimed, settleDispute, shouldWait, successorIn, type KeyPlan } from './new-keys';
import { forgottenPeer, openClaims, writerOfFile } from './peers';
import { proofsIn, SYNC_LOST, syncReport, type SyncReport } from './report';
import { startingState, SyncRecord, syncStatePath, type SyncState } from './state';
import { isSettled, surveyFolder } from './survey';

/** The sync of one unlocked vault; see docs/sync.md. Its reports are as of the last `load` or `run`. */
export class Sync {
  readonly #queue = new SerialQueue();
  readonly #arrived: Arrived[] = [];
  readonly #record: SyncRecord;
  #state: SyncState | 'lost' | undefined;
  #failure: string | undefined;
  /** Newest first, and held only until `forgetCredentials`. */
  #typed: TypedKeys[] = [];

  constructor(
    private readonly store: VaultStore,
    private readonly place: Place,
  ) {
    this.#record = new SyncRecord(place.home);
  }

  /** Undefined when this computer does not sync. */
  get report(): SyncReport | undefined {
    const state = this.#active;
    const report = state && syncReport(state, this.store.document, this.place.clock());
    return report && this.#failure ? { ...report, problems: [...report.problems, this.#failure] } : report;
  }

  get problems(): string[] {
    return this.#state === 'lost'
      ? [SYNC_LOST]
      : (this.report?.problems ?? (this.#failure ? [this.#failure] : []));
  }

  get proofs(): Proof[] {
    return this.#active ? proofsIn(this.#active) : [];
  }

  /** The folder, while nothing may be written to it. */
  async pausedFolder(): Promise<string | undefined> {
    await this.load();
    return this.#active && openClaims(this.#active).length > 0
      ? this.#active.placement.realFolder
      : undefined;
  }

  /** The name of the other computer on which an account in the trash was deleted for good. */
  deletedOn(account: StoredAccount): string | undefined {
    const tombstones = tombstoneFinder(this.store.document.tombstones)(account);
    if (!isDeleted(account, tombstones)) return undefined;
    return tombstones.flatMap(({ by = [] }) => by.flatMap((id) => this.#active?.peers[id]?.name ?? []))[0];
  }

  /** What has come from other computers since the last call. */
  takeArrivals(): Arrived[] {
    return this.#arrived.splice(0);
  }

  /** To be tried on files under unknown keys. */
  offer(typed: TypedKeys): void {
    this.#typed.unshift(typed);
  }

  forgetCredentials(): void {
    this.#typed = [];
  }

  /** Reads this computer's record, and not the folder. Never throws. */
  async load(): Promise<void> {
    this.#state = await this.#record.read(this.store.document).catch(() => 'lost' as const);
  }

  /** Takes in the others' files and publishes ours. Trouble is among the `problems`; it throws only once locked. */
  run(onMerged?: Look['onMerged']): Promise<void> {
    return this.#queue.run(async () => {
      await this.load();
      if (!this.#active) return;
      await this.store.refresh();
      this.#failure = await this.#round(onMerged).then(
        () => undefined,
        (error: unknown) => t(asRefusal(error).reason),
      );
    });
  }

  /** The folder must have been checked to be free of another vault; see `startSync`. */
  async begin(folder: string, { mounted, volume, realFolder }: Placement, name: string): Promise<void> {
    const { home } = this.place;
    await this.#locked(async () => {
      await nameComputer(home, name);
      const start = {
        vaultId: this.store.document.id,
        folder,
        placement: { mounted, volume, realFolder },
        computerId: await computerId(home),
      };
      await this.#write(startingState(this.#state === 'lost' ? undefined : this.#state, start));
    });
  }

  /** The accounts stay, and so do the files in the folder. */
  stop(): Promise<void> {
    return this.#locked(async () => {
      if (this.#active) await this.#write({ ...this.#active, stopped: true });
      if (this.#state === 'lost')
        await ifPresent(fs.unlink(syncStatePath(this.place.home))).then(() => this.load());
      this.#failure = undefined;
    });
  }

  /**
   * What it would take to get on with the files under unknown keys, given a `credential` or only those offered before.
   * Undefined when there is nothing to do. Throws `wrong-password` if the credential opens none of them.
   */
  async planKeys(credential?: Credential): Promise<KeyPlan | undefined> {
    const state = this.#requireActive();
    const asked = credential !== undefined;
    const names = asked
      ? Object.keys(state.files).filter((name) => state.files[name]?.claim)
      : openClaims(state);
    if (names.length === 0) return undefined;
    if (asked) this.offer(new TypedKeys(credential));
    const [opened, { file }] = [await openClaimed(state, names, this.#typed), this.store];
    if (opened.files === 0 && asked)
      throw new Refusal(
        "That password does not open the other computer's file; give the one that it has now.",
        'wrong-password',
      );
    if (opened.files === 0) return undefined;
    const successor = successorIn(opened, file);
    if (successor ?? (!asked && shouldWait(opened, file, state))) return successor;
    return settleDispute(opened, file, this.#typed, this.place.clock());
  }

  /** Follow it with `run`. */
  acceptKeys(plan: KeyPlan): Promise<void> {
    return this.#change(async (state) => {
      await this.#takeKeys(plan);
      return plan.disputed ? { ...state, settledSalt: saltOf(plan.keys.passwordKey) } : state;
    });
  }

  /** Stops believing a computer's claim of new keys. `computer` is a name or an id from the report. */
  dismiss(computer: string): Promise<void> {
    return this.#change((state) => {
      const id = this.#idOf(computer);
      const claims = openClaims(state).flatMap(
        (name) => (writerOfFile(name) === id && state.files[name]?.claim) || [],
      );
      if (claims.length === 0)
        throw new Refusal(
          'That computer claims no new keys, so there is nothing to dismiss; see the list of computers.',
        );
      return { ...state, dismissed: [...state.dismissed, ...claims] };
    });
  }

  /** Ends a computer's proof and its claims. Its file stays. */
  forget(computer: string): Promise<void> {
    return this.#change((state) => {
      const id = this.#idOf(computer);
      return {
        ...state,
        peers: {
          ...state.peers,
          [id]: { ...(state.peers[id] ?? forgottenPeer(computer, 0)), forgotten: true, distrusted: true },
        },
      };
    });
  }

  settled(): Promise<void> {
    return this.#queue.drained();
  }

  get #active(): SyncState | undefined {
    const state = this.#state === 'lost' ? undefined : this.#state;
    return state?.vaultId === this.store.document.id && !state.stopped ? state : undefined;
  }

  #requireActive(): SyncState {
    if (this.#active) return this.#active;
    throw new Refusal(
      this.#state === 'lost' ? SYNC_LOST : 'This computer does not sync; start syncing with a folder first.',
    );
  }

  #idOf(computer: string): string {
    const found = this.report?.computers.find(({ id, name }) => name === computer || id === computer);
    if (found) return found.id;
    throw new Refusal('No other computer has that name; see the list of computers.');
  }

  async #round(onMerged: Look['onMerged']): Promise<void> {
    const [{ home, clock }, before] = [this.place, this.#requireActive()];
    const [survey, self] = await Promise.all([
      surveyFolder(before, home).catch(() => undefined),
      thisComputer(home),
    ]);
    if (!survey || !isSettled(before, survey, this.store.file, self, clock()))
      await this.#exchange(survey && { of: before, survey, self, onMerged });

    const state = this.#requireActive();
    if (this.#typed.length === 0 || openClaims(state).length === 0) return;
    const successor = successorIn(await openClaimed(state, openClaims(state), this.#typed), this.store.file);
    if (!successor) return;
    await this.#takeKeys(successor);
    await this.#exchange();
  }

  async #takeKeys({ keys, warnings }: KeyPlan): Promise<void> {
    await this.store.update((contents) => contents, keys);
    this.#arrived.push({ from: '', accounts: [], warnings });
  }

  /** `look` saves looking again, if no other process has been at the record since. */
  #exchange(look?: Look & { of: SyncState }): Promise<void> {
    return this.#underLock(async () => {
      const recorded = this.#requireActive();
      const standing = look?.of === recorded ? look : undefined;
      // Under the lock, so that a slower writer cannot publish an older state after a newer one.
      if (!standing) await this.store.refresh();
      const { state, arrived } = await exchange(this.place, this.store, recorded, standing);
      this.#arrived.push(...arrived);
      await this.#write(state);
    });
  }

  #change(change: (state: SyncState) => SyncState | Promise<SyncState>): Promise<void> {
    return this.#locked(async () => this.#write(await change(this.#requireActive())));
  }

  async #write(state: SyncState): Promise<void> {
    await this.#record.write(state).finally(() => (this.#state = state));
  }

  #locked(work: () => Promise<void>): Promise<void> {
    return this.#queue.run(() => this.#underLock(work));
  }

  /** A lock of its own, so that a slow folder never holds up a save. */
  #underLock(work: () => Promise<void>): Promise<void> {
    return onDisk({ kind: 'couldNot.recordSync' }, () =>
      withWriterLock(lockPath(this.place.home, 'sync'), () => this.load().then(work)),
    );
  }
}
