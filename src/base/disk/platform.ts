// What differs between systems in the handling of files. Each function takes the system, so tests can ask about any.
import { posix, win32 } from 'node:path';

type Platform = NodeJS.Platform;

export function usualDataFolder(platform: Platform, userHome: string, env: NodeJS.ProcessEnv): string {
  if (platform === 'win32')
    return win32.join(env.APPDATA || win32.join(userHome, 'AppData', 'Roaming'), 'Sparekey');
  if (platform === 'darwin') return posix.join(userHome, 'Library', 'Application Support', 'Sparekey');
  return posix.join(env.XDG_DATA_HOME || posix.join(userHome, '.local', 'share'), 'sparekey');
}

/** Where Node's local sockets are not files: Windows has named pipes instead. */
export const pipeAddress = (platform: Platform, name: string): string | undefined =>
  platform === 'win32' ? `\\\\.\\pipe\\${name}` : undefined;

/** How a call fails while another program, such as a virus scanner, has the file open. */
export const heldOpenCodes = (platform: Platform): string[] =>
  platform === 'win32' ? ['EBUSY', 'EPERM', 'EACCES'] : ['EBUSY'];

/**
 * Windows cannot name the files of a drive that its mount manager does not know (nodejs/node#6861), and for some such
 * drives says that they do not exist.
 */
export const realpathMayBeWrong = (platform: Platform, code: string | undefined): boolean =>
  platform === 'win32' || code !== 'ENOENT';

/** For absolute paths. A Mac's volume may or may not ignore case, so there two spellings are not taken for one. */
export const isSamePath = (platform: Platform, one: string, other: string): boolean =>
  platform === 'win32' ? one.toLowerCase() === other.toLowerCase() : one === other;

/** A Mac can list an accent apart from its letter, and finds the file by either spelling. */
export const nameAsWritten = (platform: Platform, listed: string): string =>
  platform === 'darwin' ? listed.normalize('NFC') : listed;

/** A program that reads the file named after it. `node` is this program, if it can run a script; the app cannot. */
export function readerCommand(
  platform: Platform,
  node: string | undefined,
): [string, ...string[]] | undefined {
  if (platform !== 'win32') return ['/bin/cat', '--'];
  return node === undefined ? undefined : [node, '-e', 'fs.readFileSync(process.argv[1])', '--'];
}

/** How to ask whether a volume is on a drive that plugs in. Linux tells in files instead. */
export function removableDriveQuestion(
  platform: Platform,
  volume: string,
  env: NodeJS.ProcessEnv,
): { command: [string, ...string[]]; yes: RegExp } | undefined {
  if (platform === 'darwin') {
    // A disk image counts as removable too, though its file may lie in a cloud folder.
    const yes = /^(?![^]*<string>Disk Image<)[^]*<key>RemovableMediaOrExternalDevice<\/key>\s*<true\/>/;
    return { command: ['/usr/sbin/diskutil', 'info', '-plist', volume], yes };
  }
  const letter = platform === 'win32' ? /^([A-Z]):/i.exec(volume)?.[1] : undefined;
  if (!letter) return undefined;
  // By the bus, since Windows calls a USB hard disk fixed, and a cloud service's drive has no partition.
  const script = `(Get-Partition -DriveLetter ${letter} | Get-Disk).BusType`;
  const shell = `${env.SystemRoot ?? 'C:\\Windows'}\\System32\\WindowsPowerShell\\v1.0\\powershell.exe`;
  return { command: [shell, '-NoProfile', '-NonInteractive', '-Command', script], yes: /^(USB|SD|MMC)\s*$/ };
}
