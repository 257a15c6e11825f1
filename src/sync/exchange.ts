// One round of sync: take in the files that have changed, then publish the vault. Runs under the sync lock.
import fs from 'node:fs/promises';
import { join } from 'node:path';
import { ifPresent, onDisk } from '../base/disk/disk-errors';
import { whenFree } from '../base/disk/held-open';
import { asRefusal, Refusal } from '../base/refusal';
import { t } from '../messages/english';
import { takeNewIdentity, thisComputer, type Computer } from '../store/computer';
import { notHeld, sha256 } from '../store/fingerprint';
import type { Place } from '../store/home';
import type { VaultStore } from '../store/vault-store';
import { writeVerified } from '../store/verified-write';
import type { VaultDocument } from '../vault/document';
import { saltOf } from '../vault/keys/password-key';
import { takeIn } from '../vault/merge/take-in';
import type { VaultFile } from '../vault/file/vault-file';
import { describeArrival, type Arrived } from './arrivals';
import { stampOf, syncFileName } from './folder';
import { listOf } from './holdings';
import { forgottenPeer, heardFrom, openClaims } from './peers';
import { inFolder, readSyncFile } from './read-file';
import type { SyncState } from './state';
import { needsSigning, standingVerdicts, surveyFolder, type Survey } from './survey';

// More would tie up all of Node's file threads in a folder that hangs.
const READ_AT_ONCE = 2;

export interface Look {
  survey: Survey;
  self: Computer;
  /** Called once the vault is saved and the folder is known to be free to write to. */
  onMerged?: () => void;
}

/** Never throws: trouble is among the state's `problems`, and what was done before it is kept. */
export async function exchange(
  place: Place,
  store: VaultStore,
  recorded: SyncState,
  look?: Look,
): Promise<{ state: SyncState; arrived: Arrived[] }> {
  let state: SyncState = { ...recorded, problems: [] };
  const arrived: Arrived[] = [];
  try {
    const { stamps, problems } = look?.survey ?? (await surveyFolder(state, place.home));
    state = { ...state, problems };
    const salt = saltOf(store.file.passwordKey);
    const { files, documents } = await readChanged(state, stamps, store.file);
    // A claim holds writing back even if the rest of this round fails.
    const claims = Object.entries(files).filter(([, { claim }]) => claim !== undefined);
    state = { ...state, files: { ...state.files, ...Object.fromEntries(claims) } };

    let self = look?.self ?? (await thisComputer(place.home));
    const twin = documents.find((document) =>
      isFromTwin(document, self, store.document, state.published?.serial),
    );
    if (twin) self = await takeNewIdentity(place.home).then(() => thisComputer(place.home));
    state = underIdentity(state, self, twin);

    const paused = openClaims({ ...state, files }).length > 0;
    arrived.push(
      ...(await merge(store, documents, !paused && needsSigning(store.file, self, place.clock()))),
    );
    if (!paused && openClaims(recorded).length === 0) look?.onMerged?.();
    state = {
      ...state,
      files,
      vaultHash: sha256(store.file.bytes),
      salt,
      peers: peersAfter(state, documents, store, self, place.clock()),
    };
    if (!paused) state = await publish(state, store, self);
  } catch (error) {
    state = { ...state, problems: [...state.problems, t(asRefusal(error).reason)] };
  }
  return { state, arrived };
}

async function readChanged(
  state: SyncState,
  stamps: Map<string, string>,
  vault: VaultFile,
): Promise<{ files: SyncState['files']; documents: VaultDocument[] }> {
  const verdicts = standingVerdicts(state, vault);
  const files: SyncState['files'] = {};
  const documents: VaultDocument[] = [];
  const read = async ([name, stamp]: [string, string]): Promise<void> => {
    const known = verdicts.get(name);
    const { record, file } =
      known?.stamp === stamp
        ? { record: known }
        : await readSyncFile(state.folder, name, stamp, vault, known);
    const last = state.files[name];
    const wasMerged =
      last?.sha256 === record.sha256 &&
      (last?.verdict === 'merged' || (last?.verdict === 'earlier-keys' && !last.unread));
    files[name] = record.verdict === 'earlier-keys' && !wasMerged ? { ...record, unread: true } : record;
    if (file) documents.push(file.document);
  };
  for (const left = [...stamps]; left.length > 0;) await Promise.all(left.splice(0, READ_AT_ONCE).map(read));
  return { files, documents };
}

/** A file in this computer's name that this computer has not written comes from a copy of its whole disk. */
function isFromTwin(document: VaultDocument, self: Computer, vault: VaultDocument, published = 0): boolean {
  const { savedBy } = document;
  if (savedBy?.id !== self.id || vault.savedBy?.id !== self.id) return false;
  return (
    savedBy.serial > Math.max(vault.savedBy.serial, published) || takeIn(vault, document).contents !== vault
  );
}

/** An earlier identity may be this very folder, moved, or its original. It counts as another computer once it writes again. */
function underIdentity(state: SyncState, self: Computer, twin?: VaultDocument): SyncState {
  if (state.computerId === self.id) return state;
  const former = forgottenPeer(self.name ?? '', twin?.savedBy?.serial ?? state.published?.serial ?? 0);
  return {
    ...state,
    computerId: self.id,
    published: undefined,
    peers: { ...state.peers, [state.computerId]: former },
  };
}

/** All in one save, which with `sign` happens even if nothing is new. */
async function merge(
  store: VaultStore,
  documents: readonly VaultDocument[],
  sign: boolean,
): Promise<Arrived[]> {
  const arrived: Arrived[] = [];
  if (documents.length === 0 && !sign) return arrived;
  await store.update((before) => {
    let contents = before;
    for (const document of documents) {
      const taken = takeIn(contents, document);
      arrived.push(...describeArrival(document.savedBy?.name ?? 'another computer', taken));
      contents = taken.contents;
    }
    return sign ? { ...contents } : contents;
  });
  return arrived;
}

function peersAfter(
  state: SyncState,
  documents: readonly VaultDocument[],
  store: VaultStore,
  self: Computer,
  now: number,
): SyncState['peers'] {
  const peers = { ...state.peers };
  for (const document of documents) {
    const id = document.savedBy?.id ?? self.id;
    const peer = id === self.id ? undefined : heardFrom(peers[id], document, self, now);
    if (peer) peers[id] = peer;
  }
  for (const [id, peer] of Object.entries(peers))
    peers[id] = { ...peer, unheld: notHeld(listOf(peer.fingerprints), store.document).length };
  return peers;
}

/** This computer's own file can hold more than its vault, once the disk has been put back from an image or cloned. */
function requireRead(name: string, files: SyncState['files']): void {
  const verdict = files[name]?.verdict;
  if (verdict !== 'unreadable' && verdict !== 'not-downloaded') return;
  throw new Refusal(
    `This computer's changes are not published until ${name} can be read, as it may hold accounts that the vault lacks; ` +
      'if it never can be, move it out of the folder.',
  );
}

async function publish(state: SyncState, store: VaultStore, self: Computer): Promise<SyncState> {
  const { folder, files, published } = state;
  const { savedBy } = store.document;
  if (published && (savedBy?.serial ?? 0) < published.serial) await store.saveAbove(published.serial);
  const { file } = store;
  const name = syncFileName(state.vaultId, self);
  const there = files[name];
  if (there?.sha256 === sha256(file.bytes) || there?.verdict === 'newer-version') return state;
  store.requireCurrentKeys();
  const renamedFrom = published?.name === name ? undefined : published?.name;
  for (const replaced of [name, renamedFrom ?? name]) requireRead(replaced, files);
  const remove = (former: string): Promise<void> =>
    ifPresent(whenFree(() => fs.unlink(join(folder, former))));
  // Where the disk ignores case, removing the former name afterwards would remove the new file.
  const differsInCase = renamedFrom?.toLowerCase() === name.toLowerCase();
  const stamp = await inFolder(folder, () =>
    onDisk({ kind: 'couldNot.syncWith', path: folder }, async () => {
      if (renamedFrom !== undefined && differsInCase) await remove(renamedFrom);
      await writeVerified(join(folder, name), file);
      if (renamedFrom !== undefined && !differsInCase) await remove(renamedFrom);
      return stampOf(folder, name);
    }),
  );
  const others = Object.entries(files).filter(([other]) => other !== renamedFrom);
  return {
    ...state,
    files: {
      ...Object.fromEntries(others),
      [name]: { stamp, sha256: sha256(file.bytes), verdict: 'merged' },
    },
    published: { name, serial: file.document.savedBy?.serial ?? 0 },
  };
}
