// A look at the folder that opens no file and writes nothing.
import { DAY } from '../base/clock';
import { onDisk } from '../base/disk/disk-errors';
import { Refusal } from '../base/refusal';
import { listed } from '../base/wording';
import { whereabouts } from '../backup/drives/reach';
import type { Computer } from '../store/computer';
import { vaultTag } from '../store/snapshots/copy-name';
import { notHeld, sha256 } from '../store/fingerprint';
import { saltOf } from '../vault/keys/password-key';
import type { VaultFile } from '../vault/file/vault-file';
import { listSyncFiles, MOST_FILES, stampOf, syncFileName } from './folder';
import { listOf } from './holdings';
import { openClaims, writerOfFile } from './peers';
import { inFolder } from './read-file';
import type { FileRecord, SyncState } from './state';

const REFRESH_EVERY = 7 * DAY;

export interface Survey {
  /** This vault's files, by name. */
  stamps: Map<string, string>;
  problems: string[];
}

/** Throws a Refusal that names the folder when it cannot be listed. */
export function surveyFolder(
  { folder, placement, vaultId, peers, computerId }: SyncState,
  home: string,
): Promise<Survey> {
  return inFolder(folder, () =>
    onDisk({ kind: 'couldNot.syncWith', path: folder }, async () => {
      const found = await whereabouts({ folder, ...placement, copies: [] }, home);
      if (typeof found === 'string') {
        const cause =
          found === 'gone'
            ? 'it has been moved or deleted; put it back, or choose another'
            : 'its drive is not connected; connect it';
        throw new Refusal(`Could not sync with ${folder}: ${cause}.`);
      }
      const files = await listSyncFiles(folder);
      const isKnown = (name: string): boolean =>
        writerOfFile(name) === computerId || writerOfFile(name) in peers;
      const [ours = [], strangers = []] = [true, false].map((own) =>
        files.filter((file) => (file.vaultTag === vaultTag(vaultId)) === own).map(({ name }) => name),
      );
      // A conflict copy has a longer name than its original.
      const read = ours
        .sort((a, b) => Number(isKnown(b)) - Number(isKnown(a)) || a.length - b.length)
        .slice(0, MOST_FILES);
      const stamps = new Map(
        await Promise.all(read.map(async (name) => [name, await stampOf(folder, name)] as const)),
      );
      const problems = [
        strangers.length > 0 &&
          `${folder} also holds the sync files of another vault (${listed(strangers)}), which are left alone.`,
        ours.length > MOST_FILES &&
          `${folder} holds ${ours.length} sync files, and only ${MOST_FILES} are read; remove those that are not your computers'.`,
      ];
      return { stamps, problems: problems.filter((problem) => problem !== false) };
    }),
  );
}

/** The verdicts that still hold if a file has not changed. */
export function standingVerdicts(
  { files, vaultHash, salt, peers }: SyncState,
  vault: VaultFile,
): Map<string, FileRecord> {
  if (salt !== saltOf(vault.passwordKey)) return new Map();
  const toMergeAgain = Object.entries(vaultHash === sha256(vault.bytes) ? {} : peers)
    .filter(([, peer]) => notHeld(listOf(peer.fingerprints), vault.document).length > peer.unheld)
    .map(([id]) => id);
  return new Map(
    Object.entries(files).filter(
      ([name, { verdict }]) =>
        verdict !== 'unreadable' &&
        verdict !== 'not-downloaded' &&
        !toMergeAgain.includes(writerOfFile(name)),
    ),
  );
}

/** The vault is published as it is, so it must name this computer, and be recent enough to show that it is in use. */
export function needsSigning(
  { document: { savedBy, savedAt } }: VaultFile,
  self: Computer,
  now: number,
): boolean {
  return savedBy?.id !== self.id || savedBy.name !== self.name || Math.abs(now - savedAt) > REFRESH_EVERY;
}

export function isSettled(
  state: SyncState,
  { stamps, problems }: Survey,
  vault: VaultFile,
  self: Computer,
  now: number,
): boolean {
  const own = state.files[syncFileName(state.vaultId, self)];
  const published = own?.sha256 === sha256(vault.bytes) && !needsSigning(vault, self, now);
  if (!published && openClaims(state).length === 0) return false;
  const verdicts = standingVerdicts(state, vault);
  return (
    problems.join() === state.problems.join() &&
    stamps.size === Object.keys(state.files).length &&
    [...stamps].every(([name, stamp]) => verdicts.get(name)?.stamp === stamp)
  );
}
