// The backup folders and the sync folder, as the unencrypted records beside the vault list them.
import fs from 'node:fs/promises';
import type * as z from 'zod';
import { ledgerPath, ledgerShape } from '../backup/folders/ledger';
import { reachOf } from '../backup/drives/reach';
import { ifPresent } from '../base/disk/disk-errors';
import { withPatience } from '../base/disk/patience';
import { readState } from '../base/disk/state-file';
import { vaultPath } from '../store/home';
import { stateShape, syncStatePath } from '../sync/state';
import { combine, failed, named, ok, paragraph, skipped, warning, type Check, type Finding } from './check';
import { checkSpace, diskFailure, NO_ANSWER, tryWriting } from './disk';

const ofBackups = (finding: Finding): Check => named('backup-folders', 'doctor.title.backupFolders', finding);
const ofSync = (finding: Finding): Check => named('sync-folder', 'doctor.title.syncFolder', finding);

/** Undefined when there is none. */
async function readRecord<T>(path: string, shape: z.ZodType<T>): Promise<T | 'damaged' | undefined> {
  if (!(await ifPresent(fs.stat(path)))) return undefined;
  return (await readState(path, shape)) ?? 'damaged';
}

/** One check for each folder, numbered as Safety lists them, because a path would tell too much. */
export async function checkBackupFolders(home: string, platform: NodeJS.Platform): Promise<Check[]> {
  const records = await withPatience(home, () =>
    Promise.all([
      readRecord(ledgerPath(home), ledgerShape),
      readRecord(syncStatePath(home), stateShape),
      ifPresent(fs.lstat(vaultPath(home))),
    ]),
  ).catch(() => undefined);
  if (!records) return [ofBackups(failed('doctor.folders.listUnreadable', 'doctor.folders.makeReadable'))];
  const [ledger, sync, vault] = records;
  const checks: (Check | Promise<Check>)[] = [];

  const folders =
    typeof ledger === 'object' ? ledger.destinations.filter(({ kind }) => kind === 'folder') : [];
  if (ledger === 'damaged' || ledger?.lost)
    checks.push(ofBackups(failed('doctor.folders.listDamaged', 'doctor.folders.chooseAgain')));
  else if (folders.length === 0 && !vault) checks.push(ofBackups(skipped('doctor.folders.noVault')));
  else if (folders.length === 0)
    checks.push(ofBackups(warning('doctor.folders.none', 'doctor.folders.choose')));
  folders.forEach((folder, index) => {
    const title = { kind: 'doctor.title.backupFolder', number: index + 1 } as const;
    checks.push(
      checkFolder(folder, home, platform).then((found) =>
        named(`backup-folder-${title.number}`, title, found),
      ),
    );
  });

  if (sync === 'damaged')
    checks.push(ofSync(failed('doctor.folders.syncDamaged', 'doctor.folders.startSync')));
  else if (sync && !sync.stopped)
    checks.push(
      checkFolder({ folder: sync.folder, ...sync.placement, copies: [] }, home, platform).then(ofSync),
    );
  return Promise.all(checks.map((check) => Promise.resolve(check)));
}

type Sought = Parameters<typeof reachOf>[0];

async function checkFolder(sought: Sought, home: string, platform: NodeJS.Platform): Promise<Finding> {
  const examined = await withPatience(sought.folder, () =>
    examine(sought, home, platform).catch((error: unknown) =>
      diskFailure('doctor.disk.unreachable', error, platform),
    ),
  );
  const finding = examined ?? NO_ANSWER;
  return finding.advice === undefined
    ? finding
    : { ...finding, advice: paragraph(finding.advice, 'doctor.folders.findPath') };
}

async function examine(sought: Sought, home: string, platform: NodeJS.Platform): Promise<Finding> {
  const found = await reachOf(sought, home);
  if (found === 'unplugged') return warning('doctor.folders.unplugged', 'doctor.folders.connect');
  if (found === 'gone') return failed('doctor.folders.gone', 'doctor.folders.putBack');
  await fs.readdir(sought.folder);
  const writing = await tryWriting(sought.folder).then(
    () => ok({ kind: 'doctor.folders.writable', sameDisk: found.sameDisk }),
    (error: unknown) => diskFailure('doctor.disk.unwritable', error, platform),
  );
  return combine(writing, ...(await checkSpace(sought.folder)));
}
