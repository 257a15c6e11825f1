import type { Stats } from 'node:fs';
import fs from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { startsLikeBackup } from '../backup/folders/list-backups';
import { ifPresent } from '../base/disk/disk-errors';
import { withPatience } from '../base/disk/patience';
import { vaultPath } from '../store/home';
import { vaultPresence } from '../unlock/presence';
import { combine, failed, ok, warning, type Finding } from './check';
import { checkSpace, diskFailure, NO_ANSWER, tryWriting } from './disk';

const STICKY = 0o1000;

export async function checkDataFolder(
  home: string,
  platform: NodeJS.Platform,
  env: NodeJS.ProcessEnv,
): Promise<Finding> {
  const where = ok(env.SPAREKEY_HOME ? 'doctor.data.setByHand' : 'doctor.data.usualPlace');
  const findings = await withPatience(home, () =>
    examine(home, platform).catch((error: unknown) => [
      diskFailure('doctor.disk.unreachable', error, platform),
    ]),
  );
  return combine(where, ...(findings ?? [NO_ANSWER]));
}

async function examine(home: string, platform: NodeJS.Platform): Promise<Finding[]> {
  const stats = await ifPresent(fs.stat(home));
  if (!stats) return examineAbsent(home, platform);
  if (!stats.isDirectory()) return [failed('doctor.data.isAFile', 'doctor.data.moveFile')];
  const writing = await tryWriting(home).then(
    () => ok('doctor.data.writable'),
    (error: unknown) => diskFailure('doctor.disk.unwritable', error, platform),
  );
  const vault = await examineVault(home).catch((error: unknown) =>
    diskFailure('doctor.disk.vaultUnreadable', error, platform),
  );
  // On Windows the mode says nothing about who has access.
  return [writing, ...(platform === 'win32' ? [] : [privacyOf(stats)]), ...(await checkSpace(home)), vault];
}

async function examineAbsent(home: string, platform: NodeJS.Platform): Promise<Finding[]> {
  let above = home;
  while (dirname(above) !== above && !(await ifPresent(fs.lstat(above)))) above = dirname(above);
  if (!(await ifPresent(fs.stat(above))))
    return [failed('doctor.data.driveAway', 'doctor.data.connectDrive')];
  try {
    // Windows lets a user make folders in places where they may not make files, such as the top of C:.
    await fs.rmdir(await fs.mkdtemp(join(above, '.sparekey-')));
  } catch (error) {
    return [diskFailure('doctor.disk.parentUnwritable', error, platform)];
  }
  return [ok('doctor.data.canBeMade'), ...(await checkSpace(above))];
}

function privacyOf({ mode }: Stats): Finding {
  if ((mode & 0o077) === 0) return ok('doctor.data.private');
  return warning(
    'doctor.data.shared',
    mode & STICKY ? 'doctor.data.useOwnFolder' : 'doctor.data.makePrivate',
  );
}

async function examineVault(home: string): Promise<Finding> {
  // Read here first, for the error's own code.
  await ifPresent(fs.readFile(vaultPath(home)));
  const presence = await vaultPresence(home);
  if (presence === 'none') return ok('doctor.data.noVault');
  if (presence === 'missing') return failed('doctor.data.vaultMissing', 'doctor.data.restore');
  return (await startsLikeBackup(vaultPath(home)))
    ? ok('doctor.data.vaultReadable')
    : failed('doctor.data.vaultDamaged', 'doctor.data.restore');
}
