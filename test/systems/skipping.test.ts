import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runProgram } from '../support/cli';
import { ROOT, scratch } from '../support/scratch';

const SKIPPED = /!! SKIPPED\. The command line was not tested on Windows Node under Wine/g;

/** The real test script, where Wine neither runs nor installs. It ends at its first step, the build. */
function runWithoutWine(skipNothing) {
  const [commands, project] = [scratch(), scratch()];
  const command = (name, status) =>
    fs.writeFileSync(join(commands, name), `#!/bin/sh\nexit ${status}\n`, { mode: 0o755 });
  for (const name of ['wine', 'apt-get', 'apt-cache']) command(name, 1);
  fs.cpSync(join(ROOT, 'scripts'), join(project, 'scripts'), { recursive: true });
  fs.symlinkSync(join(ROOT, 'node_modules'), join(project, 'node_modules'));
  fs.writeFileSync(join(project, 'scripts', 'build.mjs'), "console.error('Went on.'); process.exit(7);");
  return runProgram(process.execPath, [join(project, 'scripts', 'test.mjs'), 'all'], {
    env: { PATH: `${commands}:${process.env.PATH}`, SPAREKEY_SKIP_NOTHING: skipNothing },
  });
}

describe('without Wine', () => {
  test('the run goes on, and says what it skipped at its start and its end', async () => {
    const { status, stderr } = await runWithoutWine('');
    expect(status).toBe(7);
    expect(stderr.split('Went on.').map((part) => part.match(SKIPPED)?.length)).toEqual([1, 1]);
  });

  test('a run that may skip nothing fails', async () => {
    const { status, stderr } = await runWithoutWine('1');
    expect([status, stderr.includes('Went on.')]).toEqual([1, false]);
    expect(stderr).toMatch(/not tested on Windows Node under Wine.*may skip nothing/s);
  });
});
