import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { ROOT } from './electron-runtime.mjs';
import { ensurePackages, VIRTUAL_DISPLAY } from './system-packages.mjs';

export const hasDisplay = () =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

// On Windows, npm and npx are batch files.
const optionsFor = (command) => ({
  cwd: ROOT,
  shell: process.platform === 'win32' && /^np[mx]$/.test(command),
});

function statusOf(command, args) {
  const { status, error } = spawnSync(command, args, { ...optionsFor(command), stdio: 'inherit' });
  if (error) throw error;
  return status ?? 1;
}

/** Runs a command in the project's folder, and tells whether it succeeded. */
export const passes = (command, ...args) => statusOf(command, args) === 0;

/** The same while other commands run. Its output is shown in one piece, so that theirs cannot hide it. */
export async function passesBeside(command, ...args) {
  const child = spawn(command, args, { ...optionsFor(command), stdio: ['ignore', 'pipe', 'pipe'] });
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => output.push(chunk));
  const [status] = await once(child, 'close');
  process.stdout.write(Buffer.concat(output));
  return status === 0;
}

/** Runs a command in the project's folder, and ends this process if it fails. */
export function run(command, ...args) {
  const status = statusOf(command, args);
  if (status !== 0) process.exit(status);
}

/** The same, on a virtual display where there is no real one. */
export function runWithDisplay(...command) {
  if (hasDisplay()) return run(...command);
  ensurePackages(VIRTUAL_DISPLAY);
  return run('xvfb-run', '--auto-servernum', '--server-args=-screen 0 1600x1200x24', ...command);
}

/** Shows a failure as its one sentence. */
export async function script(steps) {
  try {
    await steps();
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}
