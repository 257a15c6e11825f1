// The other computers, as their files and the vault's facts show them.
import { keyTimesOf } from '../backup/safety/proof';
import { sha256 } from '../store/fingerprint';
import type { Contents, VaultDocument } from '../vault/document';
import { factsOn, withFact } from '../vault/facts';
import type { VaultFile } from '../vault/file/vault-file';
import { writerOfFile } from './folder';
import { peerContentsOf } from './peer-contents';
import type { FileRecord, Peer, SyncState } from './state';

/** An identity that this computer has had. */
export function formerSelf(name: string, serial: number): Peer {
  return { name, serial, heardAt: 0, fingerprints: '', versions: '', unheld: 0, forgotten: true };
}

/** Its writer's clock may be slow, but a file is no older than anything in it. */
function writtenAt({ savedAt, savedBy, accounts }: VaultDocument, now: number): number {
  const latest = Math.max(savedAt, savedBy?.serial ?? 0);
  return Math.min(
    now,
    accounts.reduce((time, { changedAt }) => Math.max(time, changedAt > now ? 0 : changedAt), latest),
  );
}

/**
 * The record of a file's writer. An older file that a service delivers again changes nothing. `cameAfter` is undefined
 * for what lay in the folder before sync started here, and only then does the writer's clock count: a year-old file is no
 * fresh proof.
 */
export function heardFrom(
  known: Peer | undefined,
  { bytes, document }: VaultFile,
  now: number,
  cameAfter?: number,
): Peer | undefined {
  const { savedBy, version } = document;
  if (!savedBy || (known && savedBy.serial < known.serial)) return known;
  const file = { ...peerContentsOf(document), sha256: sha256(bytes), version, keys: keyTimesOf(document) };
  if (known?.serial === savedBy.serial) return { ...known, ...file };
  const earliest = Math.min(now, Math.max(writtenAt(document, now), cameAfter ?? 0));
  const times = { heardAt: cameAfter === undefined ? earliest : now, cameAfter: earliest };
  return { name: savedBy.name ?? savedBy.id, serial: savedBy.serial, ...times, ...file, unheld: 0 };
}

/** Whether the vault says that the file was taken in, or that the user has given it up. */
export const asksNothing = (vault: Contents, { sha256: hash }: Pick<FileRecord, 'sha256'>): boolean =>
  hash !== undefined && factsOn(vault, 'file', hash).length > 0;

const wasGivenUp = (vault: Contents, { sha256: hash }: Peer): boolean =>
  hash !== undefined && factsOn(vault, 'file', hash).includes('dismissed');

/** Who has written a computer off, unless a newer file of it has opened since. */
export function forgottenBy(
  { peers }: SyncState,
  vault: Contents,
  id: string,
): 'user' | 'itself' | undefined {
  const peer = peers[id];
  const facts = factsOn(vault, 'forgotten', id).filter(
    (fact) => fact && (!peer || peer.serial <= fact.serial || wasGivenUp(vault, peer)),
  );
  if (peer?.distrusted ?? facts.some((fact) => !fact?.replaced)) return 'user';
  return facts.length > 0 || peer?.forgotten ? 'itself' : undefined;
}

export function givingUp(vault: Contents, files: readonly FileRecord[]): Contents {
  return files.reduce(
    (contents, file) =>
      file.sha256 === undefined ? contents : withFact(contents, 'file', file.sha256, 'dismissed'),
    vault,
  );
}

export const filesBy = ({ files }: SyncState, id: string): FileRecord[] =>
  Object.entries(files).flatMap(([name, file]) => (writerOfFile(name) === id ? file : []));

/** It covers what the computer has written so far, except a file that was never taken in: that may hold the last copy of an account. */
export function forgetting(
  vault: Contents,
  state: SyncState,
  id: string,
  files: readonly FileRecord[],
): Contents {
  return withFact(
    givingUp(
      vault,
      files.filter(({ unread }) => !unread),
    ),
    'forgotten',
    id,
    { serial: state.peers[id]?.serial ?? 0 },
  );
}

/** The files that say that the keys have changed, unless the user has dismissed them. */
export function openClaims({ files, dismissed }: SyncState, vault: Contents): string[] {
  return Object.entries(files).flatMap(([name, file]) =>
    file.claim === undefined || dismissed.includes(file.claim) || asksNothing(vault, file) ? [] : name,
  );
}

/** These hold writing back. A computer that the user has forgotten may be in a thief's hands, and cannot. */
export const believedClaims = (state: SyncState, vault: Contents): string[] =>
  openClaims(state, vault).filter((name) => forgottenBy(state, vault, writerOfFile(name)) !== 'user');
