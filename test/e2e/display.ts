import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

// Without -noreset, Xvfb starts afresh when its last client leaves, and drops whoever is connecting.
const XVFB = ['-displayfd', '1', '-screen', '0', '1600x1200x24', '-nolisten', 'tcp', '-noreset'];

/** Runs `work` on a new X display, whose clipboard, focus and shortcuts no other test and no person shares. */
export async function onOwnDisplay(work) {
  const server = spawn('Xvfb', XVFB, { stdio: ['ignore', 'pipe', 'pipe'] });
  let log = '';
  server.stderr.on('data', (chunk) => (log += chunk));
  const ended = once(server, 'close');
  const [number] = await Promise.race([
    once(createInterface(server.stdout), 'line'),
    ended.then(() => Promise.reject(new Error(`Xvfb did not start:\n${log}`))),
  ]);
  process.env.DISPLAY = `:${number}`;
  delete process.env.WAYLAND_DISPLAY;
  delete process.env.XDG_SESSION_TYPE;
  try {
    await work();
  } finally {
    server.kill();
    await ended;
  }
}
