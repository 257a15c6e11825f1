import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { flipFuses, FuseV1Options, FuseVersion, getCurrentFuseWire } from '@electron/fuses';
import { chromium } from '@playwright/test';
import { runProgram } from '../support/cli';
import { fixture, readJson, ROOT, scratch } from '../support/scratch';
import { makeVault, PASSWORD } from '../support/vaults';
import { expect, test } from './app';
import { playFirstStory, SCREENSHOTS } from './first-story';

const runtime = () => import('../../scripts/electron-runtime.mjs');

async function succeed(command, args, options) {
  const { status, stdout, stderr } = await runProgram(command, args, options);
  expect(status, `${command} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

/** Starts the binary as it ships, where only Chromium's own debugging port is left to look through. */
async function expectShippedAppReads({ executablePath, args }, pictures, accounts) {
  const env = { ...process.env, SPAREKEY_HOME: (await makeVault()).home };
  const child = spawn(executablePath, [...args, '--remote-debugging-port=0'], { env, cwd: scratch() });
  const exited = new Promise((resolve) => child.once('exit', resolve));
  try {
    const address = await new Promise((resolve) => {
      child.stderr.on('data', (chunk) => /ws:\/\/\S+/.test(chunk) && resolve(/ws:\/\/\S+/.exec(chunk)[0]));
    });
    const [context] = (await chromium.connectOverCDP(address, { noDefaults: true })).contexts();
    const page = context.pages()[0] ?? (await context.waitForEvent('page'));
    await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
    await page.keyboard.press('Enter');
    await page.getByRole('searchbox').waitFor();
    const session = await context.newCDPSession(page);
    for (const type of ['dragEnter', 'drop']) {
      await session.send('Input.dispatchDragEvent', {
        type,
        x: 200,
        y: 300,
        data: { items: [], files: pictures, dragOperationsMask: 1 },
      });
    }
    await expect(page.getByRole('list', { name: 'New' }).getByRole('listitem')).toHaveCount(accounts);
  } finally {
    child.kill('SIGKILL');
    await exited;
  }
}

test('the packaged app has its fuses set, and plays the first story outside the checkout', async ({
  launch,
}) => {
  const output = scratch();
  await succeed(process.execPath, ['scripts/package-unpacked.mjs', output]);
  const command = {
    executablePath: join(output, 'linux-unpacked', 'sparekey-app'),
    args: (await runtime()).sandboxFlags(),
  };
  expect(fs.readdirSync(join(output, 'linux-unpacked', 'resources'))).toEqual(
    expect.arrayContaining(['app.asar', 'app.asar.unpacked']),
  );

  const wire = await getCurrentFuseWire(command.executablePath);
  const names = [
    'RunAsNode',
    'EnableNodeOptionsEnvironmentVariable',
    'EnableNodeCliInspectArguments',
    'OnlyLoadAppFromAsar',
    'EnableEmbeddedAsarIntegrityValidation',
  ];
  expect(names.map((name) => String.fromCharCode(wire[FuseV1Options[name]])).join('')).toBe('00011');
  const kinds = readJson(fixture('pictures', 'kinds.json'));
  await expectShippedAppReads(
    command,
    kinds.map(({ file }) => fixture('pictures', file)),
    kinds.flatMap(({ texts }) => texts).length,
  );

  // Standing in for file dialogs takes Node's inspector, so that one fuse is opened again.
  await flipFuses(command.executablePath, {
    version: FuseVersion.V1,
    [FuseV1Options.EnableNodeCliInspectArguments]: true,
  });
  const app = await playFirstStory((options) => launch({ ...options, command }));
  expect(await app.main(({ app: electron }) => electron.getAppPath())).toBe(
    join(output, 'linux-unpacked', 'resources', 'app.asar'),
  );
});

/** The working tree as a repository of its own, so that building it cannot disturb this one. */
async function repositoryCopy() {
  const copy = scratch();
  const listed = await succeed('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const file of listed.split('\0').filter((name) => name && fs.existsSync(join(ROOT, name))))
    fs.cpSync(join(ROOT, file), join(copy, file));
  const git = (...args) =>
    succeed('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], { cwd: copy });
  await git('init');
  await git('add', '.');
  await git('commit', '--no-gpg-sign', '-m', 'Copy');
  return copy;
}

const SOURCES = {
  'a tarball': async (copy) => {
    fs.symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
    await succeed('npm', ['pack'], { cwd: copy });
    return join(
      copy,
      fs.readdirSync(copy).find((name) => name.endsWith('.tgz')),
    );
  },
  'a git URL': async (copy) => `git+file://${copy}`,
};

for (const [source, prepare] of Object.entries(SOURCES)) {
  test(`the command line installs from ${source} and reads a screenshot, without Electron`, async () => {
    test.setTimeout(900_000);
    const project = scratch();
    fs.writeFileSync(join(project, 'package.json'), '{}');
    await succeed(
      'npm',
      ['install', '--no-audit', '--prefer-offline', await prepare(await repositoryCopy())],
      { cwd: project },
    );
    expect(fs.readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual([
      '@node-rs',
      'sparekey',
    ]);

    const [{ path, accounts }] = SCREENSHOTS;
    const options = { cwd: project, env: { DISPLAY: '', SPAREKEY_HOME: scratch() } };
    const printed = await succeed(
      join(project, 'node_modules', '.bin', 'sparekey'),
      ['inspect', path, '--json', '--show-secrets'],
      options,
    );
    expect(JSON.parse(printed).accounts).toMatchObject(accounts);
  });
}
