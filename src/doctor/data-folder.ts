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
const RESTORE = 'Restore a backup or a snapshot, in the window or with sparekey restore.';

export async function checkDataFolder(
  home: string,
  platform: NodeJS.Platform,
  env: NodeJS.ProcessEnv,
): Promise<Finding> {
  const where = ok(env.SPAREKEY_HOME ? 'Set by SPAREKEY_HOME.' : 'In the usual place.');
  const findings = await withPatience(home, () =>
    examine(home, platform).catch((error: unknown) => [diskFailure('It cannot be reached', error, platform)]),
  );
  return combine([where, ...(findings ?? [NO_ANSWER])]);
}

async function examine(home: string, platform: NodeJS.Platform): Promise<Finding[]> {
  const stats = await ifPresent(fs.stat(home));
  if (!stats) return examineAbsent(home, platform);
  if (!stats.isDirectory())
    return [failed('It is a file.', 'Move that file away, or set SPAREKEY_HOME to a folder.')];
  const writing = await tryWriting(home).then(
    () => ok('Writable.'),
    (error: unknown) => diskFailure('It cannot be written', error, platform),
  );
  const vault = await examineVault(home).catch((error: unknown) =>
    diskFailure('The vault cannot be read', error, platform),
  );
  // On Windows the mode says nothing about who has access.
  return [writing, ...(platform === 'win32' ? [] : [privacyOf(stats)]), ...(await checkSpace(home)), vault];
}

async function examineAbsent(home: string, platform: NodeJS.Platform): Promise<Finding[]> {
  let above = home;
  while (dirname(above) !== above && !(await ifPresent(fs.lstat(above)))) above = dirname(above);
  if (!(await ifPresent(fs.stat(above))))
    return [
      failed(
        'It lies on a drive, or behind a link, that is not there.',
        'Connect the drive, or mend the link.',
      ),
    ];
  try {
    // Windows lets a user make folders in places where they may not make files, such as the top of C:.
    await fs.rmdir(await fs.mkdtemp(join(above, '.sparekey-')));
  } catch (error) {
    return [diskFailure('It does not exist, and the folder above it cannot be written', error, platform)];
  }
  return [ok('It does not exist yet, and can be made.'), ...(await checkSpace(above))];
}

function privacyOf({ mode }: Stats): Finding {
  if ((mode & 0o077) === 0) return ok('Private.');
  return warning(
    'Other users of this computer have access to it.',
    mode & STICKY ? 'Set SPAREKEY_HOME to a folder of your own.' : 'Run chmod 700 on it.',
  );
}

async function examineVault(home: string): Promise<Finding> {
  // Read here first, for the error's own code.
  await ifPresent(fs.readFile(vaultPath(home)));
  const presence = await vaultPresence(home);
  if (presence === 'none') return ok('There is no vault yet.');
  if (presence === 'missing') return failed('The vault file is missing.', RESTORE);
  return (await startsLikeBackup(vaultPath(home)))
    ? ok('The vault file can be read.')
    : failed('The vault file is damaged.', RESTORE);
}
