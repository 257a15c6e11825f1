// Whether a volume is a drive that gets carried about. A network share, a cloud service's drive and a built-in disk are not.
import fs from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { removableDriveQuestion } from '../../base/disk/platform';
import { realPath } from '../../base/disk/real-path';

const ANSWER_WITHIN = 10_000;
// Encryption and volume managers stack a few devices at most.
const MOST_LAYERS = 4;

/** No, whenever the system does not say. `root` holds Linux's /proc, /sys and /dev. */
export async function isRemovable(volume: string, platform = process.platform, root = '/'): Promise<boolean> {
  try {
    if (platform === 'linux') return await isRemovableOnLinux(volume, root);
    const question = removableDriveQuestion(platform, volume, process.env);
    return question !== undefined && question.yes.test(await outputOf(question.command));
  } catch {
    return false;
  }
}

async function outputOf([program, ...args]: [string, ...string[]]): Promise<string> {
  const { execFile } = await import('node:child_process');
  return new Promise((resolve) => {
    const options = { timeout: ANSWER_WITHIN, windowsHide: true };
    // Windows PowerShell waits for its input to end.
    execFile(program, args, options, (error, output) => resolve(error ? '' : output)).stdin?.end();
  });
}

async function isRemovableOnLinux(volume: string, root: string): Promise<boolean> {
  const unescaped = (field: string): string =>
    field.replace(/\\([0-7]{3})/g, (_escape, octal: string) => String.fromCharCode(parseInt(octal, 8)));
  const mounts = (await fs.readFile(join(root, 'proc/self/mounts'), 'utf8'))
    .split('\n')
    .map((line) => line.split(' ').map(unescaped));
  // The last mount on a folder hides those before it.
  const [source = '', , type] = mounts.filter(([, mountPoint]) => mountPoint === volume).at(-1) ?? [];
  // No server stands behind a RAM disk, and it is how a drive is tried out.
  if (type === 'tmpfs') return true;
  if (!source.startsWith('/dev/')) return false;
  return isPluggedIn(
    join(root, 'sys/class/block', basename(await realPath(join(root, source)))),
    MOST_LAYERS,
  );
}

async function isPluggedIn(link: string, layersLeft: number): Promise<boolean> {
  const device = await realPath(link);
  if (/\/(usb\d+|mmc_host)\//.test(device)) return true;
  // A partition's disk has the flag.
  for (const folder of [device, dirname(device)]) {
    if ((await fs.readFile(join(folder, 'removable'), 'utf8').catch(() => '')).trim() === '1') return true;
  }
  const below = layersLeft > 0 ? await fs.readdir(join(device, 'slaves')).catch(() => []) : [];
  const answers = await Promise.all(
    below.map((name) => isPluggedIn(join(device, 'slaves', name), layersLeft - 1)),
  );
  return answers.length > 0 && !answers.includes(false);
}
