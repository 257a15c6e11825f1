import { brokenParts } from '../base/installation';
import type { Device } from '../store/home';
import { checkBackupFolders } from './backup-folders';
import { named, type Check } from './check';
import { checkClock } from './clock';
import { checkDataFolder } from './data-folder';
import { checkKeyDerivation, thisMemory } from './key-derivation';
import { judgeInstallation, judgeVersions, thisRuntime, type Runtime } from './versions';

/** The checks that the command line and the app share. They need no password, and leave nothing behind. */
export async function checkComputer(device: Device, electron?: Runtime['electron']): Promise<Check[]> {
  const { platform, env } = process;
  // First, because folders that hang would hold the threads that it runs on.
  const derivation = await checkKeyDerivation(platform, thisMemory());
  const [dataFolder, backupFolders, clock] = await Promise.all([
    checkDataFolder(device.home, platform, env),
    checkBackupFolders(device.home, platform),
    checkClock(device, platform, env),
  ]);
  return [
    named('versions', 'doctor.title.versions', judgeVersions(thisRuntime(electron))),
    named('installation', 'doctor.title.installation', judgeInstallation(await brokenParts())),
    named('key-derivation', 'doctor.title.keyDerivation', derivation),
    named('data-folder', 'doctor.title.dataFolder', dataFolder),
    ...backupFolders,
    named('clock', 'doctor.title.clock', clock),
  ];
}
