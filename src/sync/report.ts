import { explainOne } from '../vault/file/unopened';
import { hasAged, type Proof } from '../backup/safety/proof';
import type { Labels } from '../otp/account';
import { isAmong } from '../store/fingerprint';
import type { Contents } from '../vault/document';
import { parseSyncName } from './folder';
import { listOf, notCaughtUp } from './holdings';
import { openClaims, writerOfFile } from './peers';
import type { Peer, SyncState } from './state';

export const SYNC_LOST = 'The record of syncing was damaged, so syncing has stopped; start it again.';

export const NOT_TAKEN_IN = 'its changes have not been taken in';

export const keysChangedOn = (name: string, folder: string): string =>
  `The password or recovery key seems to have been changed on ${name}, so nothing is written to ${folder}; ` +
  'give the password that it has now, or dismiss this if you did not change it.';

export interface ComputerReport {
  id: string;
  /** Distinct among the computers. */
  name: string;
  state: 'current' | 'behind' | 'unreadable' | 'other-keys';
  /** Null if no file of it has ever opened. */
  heardAt: number | null;
  /** It has not been heard from for 30 days. */
  silent: boolean;
  /** It has yet to be given the password that was changed here. */
  earlierKeys: boolean;
  lacking: Labels[];
  /** How many more accounts it has in an older state. */
  outdated: number;
}

export interface SyncReport {
  folder: string;
  computers: ComputerReport[];
  /** A file says that the keys have changed, so nothing is written to the folder. */
  paused: boolean;
  problems: string[];
}

export function syncReport(state: SyncState, vault: Contents, now: number): SyncReport {
  const claims = openClaims(state);
  const names = computerNames(state);
  const computers = [...names].map(([id, name]): ComputerReport => {
    const peer = state.peers[id];
    const verdicts = Object.entries(state.files).flatMap(([file, { verdict }]) =>
      writerOfFile(file) === id ? [verdict] : [],
    );
    const behind = peer ? notCaughtUp(vault, peer) : [];
    const held = new Set(behind.length > 0 ? listOf(peer?.fingerprints ?? '') : []);
    const lacking = behind
      .filter((account) => !isAmong(held, account))
      .map(({ issuer, name: user }) => ({ issuer, name: user }));
    const earlierKeys = !verdicts.includes('merged') && verdicts.includes('earlier-keys');
    const readable =
      verdicts.includes('merged') && peer ? (behind.length > 0 ? 'behind' : 'current') : 'unreadable';
    return {
      id,
      name,
      state: claims.some((file) => writerOfFile(file) === id)
        ? 'other-keys'
        : earlierKeys
          ? 'behind'
          : readable,
      heardAt: peer?.heardAt ?? null,
      silent: peer !== undefined && hasAged({ at: peer.heardAt }, now),
      earlierKeys,
      lacking,
      outdated: behind.length - lacking.length,
    };
  });
  const problems = [
    ...state.problems,
    ...fileProblems(state),
    ...computers.flatMap((computer) => computerProblem(computer, state)),
  ];
  return { folder: state.folder, computers, paused: claims.length > 0, problems };
}

/** By id. A claim in this computer's own name is listed too, so that it can be dismissed. */
function computerNames(state: SyncState): Map<string, string> {
  const names = new Map(
    Object.entries(state.peers).flatMap(([id, peer]) => (peer.forgotten ? [] : [[id, peer.name]])),
  );
  const claims = openClaims(state);
  for (const [file, { verdict }] of Object.entries(state.files)) {
    const { computerId: id = '', label = '' } = parseSyncName(file) ?? {};
    const unexplained =
      verdict !== 'merged' && verdict !== 'other-keys' && id !== state.computerId && !(id in state.peers);
    if (!names.has(id) && (unexplained || claims.includes(file))) names.set(id, label || id);
  }
  const all = [...names.values()];
  return new Map(
    [...names].map(([id, name]) => [
      id,
      all.indexOf(name) === all.lastIndexOf(name) ? name : `${name} (${id})`,
    ]),
  );
}

function fileProblems({ files, peers, computerId }: SyncState): string[] {
  const isStillWritten = (id: string): boolean =>
    Object.entries(files).some(([name, { verdict }]) => verdict === 'merged' && writerOfFile(name) === id);
  return Object.entries(files).flatMap(([name, { verdict: why, unread }]) => {
    const writer = writerOfFile(name);
    if (why === 'merged' || why === 'other-keys' || peers[writer]?.forgotten) return [];
    if (why !== 'earlier-keys') return explainOne({ name, why });
    if (!unread || writer === computerId || isStillWritten(writer)) return [];
    return (
      `${name} was written under an earlier password or key, so ${NOT_TAKEN_IN}; ` +
      'give that computer the new password, or if it is lost, restore that file with the earlier one.'
    );
  });
}

function computerProblem(
  { id, name, state, silent }: ComputerReport,
  { files, folder }: SyncState,
): string[] {
  const own = Object.entries(files).filter(([file]) => writerOfFile(file) === id);
  if (state === 'other-keys') return [keysChangedOn(name, folder)];
  if (own.length === 0)
    return [
      `The sync file of ${name} is missing from ${folder}; open Sparekey there, or forget that computer.`,
    ];
  if (own.every(([, { claim }]) => claim !== undefined))
    return [
      `The sync file of ${name} is under keys that you dismissed, so its changes do not arrive; give its password, or forget it.`,
    ];
  return silent
    ? [`Nothing has come from ${name} for over 30 days; open Sparekey there, or forget that computer.`]
    : [];
}

/** Another computer's file that holds an account proves that the account has left this disk. */
export function proofsIn({ peers }: SyncState): Proof[] {
  const proofOf = ({ fingerprints, heardAt }: Peer): Proof => ({
    fingerprints: listOf(fingerprints),
    at: heardAt,
  });
  return Object.values(peers)
    .filter(({ forgotten }) => !forgotten)
    .map(proofOf);
}
