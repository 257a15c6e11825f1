// The backup folders and the sync folder, as the unencrypted records beside the vault list them.
import fs from 'node:fs/promises';
import type * as z from 'zod';
import { ledgerPath, ledgerShape } from '../backup/folders/ledger';
import { whereabouts } from '../backup/drives/reach';
import { ifPresent } from '../base/disk/disk-errors';
import { withPatience } from '../base/disk/patience';
import { readState } from '../base/disk/state-file';
import { vaultPath } from '../store/home';
import { stateShape, syncStatePath } from '../sync/state';
import { combine, failed, ok, skipped, warning, type Check, type Finding } from './check';
import { checkSpace, diskFailure, NO_ANSWER, tryWriting } from './disk';

const BACKUPS = { id: 'backup-folders', title: 'Backup folders' };
const SYNC = { id: 'sync-folder', title: 'Sync folder' };
const ADD_FOLDER = 'in Safety or with sparekey folder add';
const WHICH = 'Safety and sparekey status show its path.';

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
  if (!records) {
    const advice = 'Make the data folder and the files in it readable, and check again.';
    return [{ ...BACKUPS, ...failed('The list of folders cannot be read.', advice) }];
  }
  const [ledger, sync, vault] = records;
  const checks: Promise<Check>[] = [];
  const add = (name: typeof SYNC, finding: Finding | Promise<Finding>): void =>
    void checks.push(Promise.resolve(finding).then((found) => ({ ...name, ...found })));

  const folders =
    typeof ledger === 'object' ? ledger.destinations.filter(({ kind }) => kind === 'folder') : [];
  if (ledger === 'damaged' || ledger?.lost)
    add(
      BACKUPS,
      failed('The list of folders is damaged, so backups have stopped.', `Choose them again, ${ADD_FOLDER}.`),
    );
  else if (folders.length === 0 && !vault) add(BACKUPS, skipped('There is no vault to back up.'));
  else if (folders.length === 0)
    add(
      BACKUPS,
      warning('None is chosen, so nothing is backed up automatically.', `Choose one, ${ADD_FOLDER}.`),
    );
  folders.forEach((folder, index) =>
    add(
      { id: `backup-folder-${index + 1}`, title: `Backup folder ${index + 1}` },
      checkFolder(folder, home, platform),
    ),
  );

  if (sync === 'damaged')
    add(
      SYNC,
      failed(
        'Its record is damaged, so syncing has stopped.',
        'Start again, in Safety or with sparekey sync start.',
      ),
    );
  else if (sync && !sync.stopped)
    add(SYNC, checkFolder({ folder: sync.folder, ...sync.placement, copies: [] }, home, platform));
  return Promise.all(checks);
}

type Sought = Parameters<typeof whereabouts>[0];

async function checkFolder(sought: Sought, home: string, platform: NodeJS.Platform): Promise<Finding> {
  const examined = await withPatience(sought.folder, () =>
    examine(sought, home, platform).catch((error: unknown) =>
      diskFailure('It cannot be reached', error, platform),
    ),
  );
  const finding = examined ?? NO_ANSWER;
  return finding.advice === undefined ? finding : { ...finding, advice: `${finding.advice} ${WHICH}` };
}

async function examine(sought: Sought, home: string, platform: NodeJS.Platform): Promise<Finding> {
  const found = await whereabouts(sought, home);
  if (found === 'unplugged')
    return warning('Its drive is not connected.', 'Connect it, so that it can catch up.');
  if (found === 'gone') return failed('It has been moved or deleted.', 'Put it back, or choose another.');
  await fs.readdir(sought.folder);
  const writing = await tryWriting(sought.folder).then(
    () => ok(`Writable, on ${found.sameDisk ? 'the vault’s' : 'another'} disk.`),
    (error: unknown) => diskFailure('It cannot be written', error, platform),
  );
  return combine([writing, ...(await checkSpace(sought.folder))]);
}
