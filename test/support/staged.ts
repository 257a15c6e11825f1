import { join } from 'node:path';
import { CLI, passwordFile, runProgram } from './cli';
import { ROOT } from './scratch';

export const MINUTE = 60_000;

const PRELOAD = join(ROOT, 'test', 'support', 'staged-computer.cjs');

/** Runs a command line under staged-computer.cjs, which says what the STAGED variables do. */
export function runStaged(args, { cli = CLI, home, now, drive, identity, input, cwd }) {
  const env = { SPAREKEY_HOME: home, STAGED_NOW: now, STAGED_DRIVE: drive, STAGED_HOME: identity };
  return runProgram(process.execPath, ['--require', PRELOAD, cli, ...args], { env, input, cwd });
}

/** A clock that moves a minute each time that it is read. */
export const minuteByMinute = (start) => () => (start += MINUTE);

/** A staged command line, whose `cli` and `password` a story may change. */
export function stagedComputer(settings) {
  const computer = {
    ...settings,
    run: (args, input) =>
      runStaged([...args, '--password-file', passwordFile(computer.password)], {
        ...computer,
        now: computer.clock(),
        input,
      }),
    async json(args, input) {
      const { status, stdout, stderr } = await computer.run([...args, '--json'], input);
      if (status !== 0) throw new Error(`sparekey ${args[0]} ended with ${status}: ${stderr}`);
      return JSON.parse(stdout);
    },
    issuers: async (...flags) => (await computer.json(['list', ...flags])).map(({ issuer }) => issuer).sort(),
  };
  return computer;
}
