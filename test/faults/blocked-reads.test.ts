import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine } from '../support/cli';
import { filesUnder, ROOT, scratch } from '../support/scratch';
import { makeVault, numbered } from '../support/vaults';
import { backUpTo } from '../support/rounds';

const options = { nodeOptions: ['--require', join(ROOT, 'test', 'faults', 'pipes-as-evicted.cjs')] };

function evict(path) {
  fs.rmSync(path, { force: true });
  execFileSync('mkfifo', [path]);
  return path;
}

test.concurrent('a restore ends, with the files that never arrive counted', async () => {
  const [{ path }, folder] = [await makeVault(numbered(2)), scratch()];
  fs.copyFileSync(path, join(folder, '0.sparekey'));
  const evicted = [1, 2, 3, 4, 5, 6].map((number) => evict(join(folder, `${number}.sparekey`)));
  const { added, warnings } = await commandLine().json(['restore', folder], options);
  expect(added).toBe(2);
  expect(warnings.join('\n')).toMatch(/6 files are in the cloud but not downloaded/);
  // A pipe opens for writing only while somebody waits to read it.
  for (const pipe of evicted)
    expect(() => fs.openSync(pipe, fs.constants.O_WRONLY | fs.constants.O_NONBLOCK)).toThrow(/ENXIO/);
});

test.concurrent('verifying one file that never arrives ends, and says so', async () => {
  const path = evict(join(scratch(), 'mine.sparekey'));
  expect(await commandLine().run(['verify', path], options)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/in the cloud but not downloaded/),
  });
});

test.concurrent('status ends, and writes a copy in place of a newest one that never arrives', async () => {
  const [{ vault, home }, folder] = [await makeVault(numbered(2)), scratch()];
  await backUpTo(vault, folder);
  evict(filesUnder(folder)[0]);
  expect((await commandLine(home).json(['status'], options)).destinations).toMatchObject([
    { state: 'current', copies: 1, notDownloaded: [expect.any(String)] },
  ]);
});
