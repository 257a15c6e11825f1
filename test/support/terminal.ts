import { spawn } from 'node:child_process';
import { CLI } from './cli';

const QUESTION = /(password|key|vault|export|again|\.sparekey): $/;

/** Runs the command line in a real terminal, and types each answer, then Enter, once its question shows. */
export function inTerminal(home, args, answers, env = {}) {
  const command = [process.execPath, CLI, ...args].map((word) => `'${word}'`).join(' ');
  const terminal = spawn('script', ['-qec', command, '/dev/null'], {
    env: { ...process.env, SPAREKEY_HOME: home, TERM: 'xterm', LC_ALL: 'C.UTF-8', ...env },
  });
  const left = [...answers];
  let screen = '';
  terminal.stdout.setEncoding('utf8').on('data', (chunk) => {
    screen += chunk;
    if (!QUESTION.test(screen)) return;
    // Ctrl-C answers a question too many, so that the test fails and does not hang.
    terminal.stdin.write(Buffer.concat([Buffer.from(left.shift() ?? '\x03'), Buffer.from('\r')]));
  });
  return new Promise((resolve, reject) => {
    terminal.on('error', reject).on('close', (status) => resolve({ status, screen }));
  });
}
