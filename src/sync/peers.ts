// The other computers, as their files show them.
import type { Computer } from '../store/computer';
import type { VaultDocument } from '../vault/document';
import { parseSyncName } from './folder';
import { holdingsOf } from './holdings';
import type { Peer, SyncState } from './state';

/** A computer that is known only to have been this one, or from the name of a file. */
export function forgottenPeer(name: string, serial: number): Peer {
  return { name, serial, heardAt: 0, fingerprints: '', versions: '', unheld: 0, forgotten: true };
}

/** The record of a file's writer. An older file that a service delivers again changes nothing. */
export function heardFrom(
  known: Peer | undefined,
  document: VaultDocument,
  self: Computer,
  now: number,
): Peer | undefined {
  const { savedBy, savedAt } = document;
  if (!savedBy || (known && savedBy.serial < known.serial)) return known;
  if (known?.serial === savedBy.serial) return { ...known, ...holdingsOf(document) };
  // Its clock is believed where it can be right, so that a file that has lain there for a year is no fresh proof.
  const heardAt = savedAt <= now && savedAt >= (known?.heardAt ?? 0) ? savedAt : now;
  const wasThisOne = !known && savedBy.location === self.location;
  const name = savedBy.name ?? savedBy.id;
  return {
    name,
    serial: savedBy.serial,
    heardAt,
    ...holdingsOf(document),
    unheld: 0,
    ...(wasThisOne && { forgotten: true }),
  };
}

/** The files that say that the keys have changed, unless the user has dismissed them or forgotten their writer. */
export function openClaims({ files, dismissed, peers }: SyncState): string[] {
  return Object.entries(files)
    .filter(
      ([name, { claim }]) =>
        claim !== undefined && !dismissed.includes(claim) && !peers[writerOfFile(name)]?.distrusted,
    )
    .map(([name]) => name);
}

export const writerOfFile = (name: string): string => parseSyncName(name)?.computerId ?? '';
