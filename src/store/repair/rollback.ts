// A vault file that is not the one saved last: a sync service or a system restore has put another in its place, or a
// crash came between the save and its snapshot.
import { bySetAt, keySetName, retires } from '../../vault/keys/key-sets';
import { saltOf } from '../../vault/keys/password-key';
import { tryToOpen, type Opener } from '../../vault/file/unopened';
import { saltOfFile, type VaultFile } from '../../vault/file/vault-file';
import { serialOf, vaultTag, type NamedCopy } from '../snapshots/copy-name';
import { notHeld } from '../fingerprint';
import { listSnapshots, readSnapshotIndex, type Stranded } from '../snapshots/snapshots';
import { readCopy } from '../read-copy';

export interface LatestSnapshot extends NamedCopy {
  salt: string | undefined;
  /** Undefined when it is under other keys. */
  file: VaultFile | undefined;
}

/** The newest snapshot that is not damaged. */
export async function latestSnapshot(home: string, open: Opener): Promise<LatestSnapshot | undefined> {
  for (const snapshot of await listSnapshots(home).catch(() => [])) {
    const bytes = await readCopy(snapshot.path);
    if (typeof bytes === 'string') continue;
    const opened = await tryToOpen(bytes, open);
    if (!('why' in opened)) return { ...snapshot, salt: saltOf(opened.passwordKey), file: opened };
    if (opened.why === 'beyond-this-device' && opened.refusal) throw opened.refusal;
    if (opened.why !== 'damaged' && opened.why !== 'empty')
      return { ...snapshot, salt: await saltOfFile(bytes), file: undefined };
  }
  return undefined;
}

/** Whether this computer had that salt for the vault of `latest`, and has moved on from it. */
export async function isFormerSalt(
  home: string,
  salt: string | undefined,
  latest: LatestSnapshot,
): Promise<boolean> {
  if (salt === undefined || salt === latest.salt) return false;
  if ((await readSnapshotIndex(home))?.retiredSalts.includes(salt)) return true;
  for (const snapshot of (await listSnapshots(home)).filter((copy) => copy.vaultTag === latest.vaultTag)) {
    const bytes = await readCopy(snapshot.path);
    if (typeof bytes !== 'string' && (await saltOfFile(bytes)) === salt) return true;
  }
  return false;
}

/** What the last save held and `file` lacks, unless `latest` is that save and has opened. */
export async function strandedBy(
  home: string,
  file: VaultFile,
  latest?: LatestSnapshot,
): Promise<Stranded | undefined> {
  const index = await readSnapshotIndex(home);
  const snapshot = index?.copies[0]?.name;
  if (!index || !snapshot || (latest?.file && latest.serial >= serialOf(snapshot))) return undefined;
  const fingerprints = notHeld(index.fingerprints, file.document);
  return fingerprints.length > 0 ? { snapshot, fingerprints } : undefined;
}

/** Whether `file` lacks a change of keys that this computer has made or accepted. */
export async function hasFormerKeys(
  home: string,
  file: VaultFile,
  latest?: LatestSnapshot,
): Promise<boolean> {
  const { document, passwordKey } = file;
  const follows = (salt?: string): boolean =>
    document.retired?.some((retired) => retired.salt === salt) ?? false;
  // The index answers for snapshots that have been deleted, or that are under keys that nobody has typed.
  const index = latest?.file ? undefined : await readSnapshotIndex(home);
  if (index?.vaultId === document.id && index.retiredSalts.length > 0)
    return index.salt !== saltOf(passwordKey) && !follows(index.salt);
  if (latest?.vaultTag !== vaultTag(document.id) || follows(latest.salt)) return false;
  if (!latest.file) return isFormerSalt(home, saltOf(passwordKey), latest);
  if (keySetName(latest.file) === keySetName(file)) return false;
  if (latest.file.document.version !== 1 || retires(latest.file, file)) return true;
  return (await isFormerSalt(home, saltOf(passwordKey), latest)) || bySetAt(latest.file, file) > 0;
}
