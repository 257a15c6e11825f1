// The packed command line, at the real cost of its key derivation. Later tests build on the earlier ones.
import fs from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { findCondaPrograms, skippedBanner } from '../../scripts/conda-programs.mjs';
import { oathtool } from '../support/peers';
import { filesUnder, fixture, readJson, scratch } from '../support/scratch';
import { linuxComputer, windowsComputer } from './computers';
import { pack } from './packed';
import { newWindows } from './wine';

const [WINDOWS, NEWER, OWN] = ['Windows Node', 'Node 24', 'this machine’s Node'];
const [FIRST_PASSWORD, PASSWORD] = ['erstes Paßwort für Zoë', 'второй пароль 鍵 harbour'];
const AT = 1111111109;

const [PICTURE] = readJson(fixture('screenshots', 'accounts.json'));
const EXPORT = readJson(fixture('formats', 'encrypted.json')).find(({ file }) => file.includes('argon2id'));
// The key of RFC 6238's appendix B, whose code at that time is 07081804.
const RFC = { issuer: 'Bücherei', name: '山田', secret: 'GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ', digits: 8 };
const RFC_LINK = `otpauth://totp/${RFC.issuer}:${RFC.name}?secret=${RFC.secret}&digits=8`;

const nodes = findCondaPrograms(['windows', 'newer']);
if (nodes.skipped.length > 0) console.error(skippedBanner(nodes.skipped));
const isHere = (system) => ({ [WINDOWS]: nodes.windows, [NEWER]: nodes.newer, [OWN]: true })[system];

const computers = {};
/** What each system's story left: `{backup, recoveryKey, accounts}`. */
const made = {};
let windows;

beforeAll(async () => {
  windows = nodes.windows && newWindows();
  await windows?.boot();
  const tarball = pack();
  computers[OWN] = linuxComputer(tarball, process.execPath);
  if (nodes.newer) computers[NEWER] = linuxComputer(tarball, nodes.newer);
  if (windows) computers[WINDOWS] = windowsComputer(tarball, nodes.windows, windows);
});
afterAll(() => windows?.stop());

const byIssuer = (accounts) => accounts.toSorted((a, b) => a.issuer.localeCompare(b.issuer));
/** Each account is renamed after the system, so that no other system's backup could pass for its own. */
const accountsOf = (system) => [...PICTURE.accounts, ...EXPORT.accounts, { ...RFC, name: system }];
const codesOf = (accounts) =>
  byIssuer(accounts).map((held) => ({ issuer: held.issuer, name: held.name, code: oathtool(held, AT) }));

test.skipIf(!nodes.windows)('Windows has the native Argon2 installed, and cannot load it', async () => {
  const { node, programs } = computers[WINDOWS];
  expect(fs.readdirSync(join(programs, 'node_modules', '@node-rs'))).toEqual([
    'argon2',
    'argon2-win32-x64-msvc',
  ]);
  const probe =
    "try { require('@node-rs/argon2-win32-x64-msvc') } catch ({ code }) { console.log(process.platform, code) }";
  expect((await node(['-e', probe], { cwd: programs })).stdout.trim()).toBe('win32 ERR_DLOPEN_FAILED');
});

test.skipIf(!nodes.newer)('Node 24 is Node 24', async () => {
  expect((await computers[NEWER].node(['--version'])).stdout).toMatch(/^v24\./);
});

for (const system of [WINDOWS, NEWER, OWN]) {
  test.skipIf(!isHere(system))(`the main story on ${system}`, async () => {
    const { sparekey, write, documents, pathOf } = computers[system];
    const { json, run } = sparekey();
    const first = ['--password-file', write(FIRST_PASSWORD)];
    const passwordFile = write(PASSWORD, 'utf16le');
    const second = ['--password-file', passwordFile];
    const { recoveryKey } = await json('init', ...first);

    fs.copyFileSync(fixture('screenshots', PICTURE.file), join(documents, 'Capture d’écran 1.png'));
    const sources = ['Capture d’écran 1.png', pathOf(fixture('formats', EXPORT.file)), write(RFC_LINK)];
    expect(
      await json('import', ...sources, '--from-password-file', write(EXPORT.password), ...first),
    ).toMatchObject({ added: 3, skipped: [] });
    expect(await run('code', 'bücherei', '--at', `${AT}`, ...first)).toMatchObject({
      status: 0,
      stdout: '07081804\n',
    });

    const folder = join(documents, 'Sauvegardes d’été');
    fs.mkdirSync(folder);
    await json('folder', 'add', pathOf(folder), ...first);
    await json('edit', '山田', '--name', system, '--groups', 'Arbeit,仕事', ...first);
    await json('passwd', '--new-password-file', passwordFile, ...first);
    expect(await run('list', ...first)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/password/),
    });
    const accounts = await json('list', ...second);
    expect(byIssuer(accounts)).toMatchObject(
      byIssuer(accountsOf(system)).map(({ issuer, name }) => ({ issuer, name })),
    );
    expect(await json('status', ...second)).toMatchObject({
      unprotected: [],
      problems: [],
      destinations: [{ path: pathOf(folder), state: 'current', copies: 3, notDownloaded: [] }],
    });

    const backup = join(documents, 'копия 1.sparekey');
    expect(await json('backup', pathOf(backup), ...second)).toEqual({ accounts: 3 });
    expect(await json('verify', pathOf(backup), ...second)).toEqual({ accounts: 3 });
    made[system] = { backup, recoveryKey, accounts };

    const fresh = sparekey('Neuer Rechner');
    const byKey = ['--password-file', write(recoveryKey)];
    expect(await fresh.json('restore', pathOf(folder), ...byKey)).toMatchObject({ added: 3 });
    await fresh.json('export', '--format', 'uris', '--plaintext', '--out', 'liens exportés.txt', ...second);
    const links = fs.readFileSync(join(documents, 'liens exportés.txt'), 'utf8').trim().split('\n');
    expect(links.map((link) => new URL(link).searchParams.get('secret')).sort()).toEqual(
      accountsOf(system)
        .map(({ secret }) => secret)
        .sort(),
    );
    expect(filesUnder(join(documents, '..', 'Neuer Rechner', 'locks'))).toEqual([]);
  });
}

for (const maker of [WINDOWS, NEWER, OWN]) {
  describe(`a backup made on ${maker}`, () => {
    for (const opener of [WINDOWS, NEWER, OWN].filter((system) => system !== maker)) {
      test.skipIf(!isHere(maker) || !isHere(opener)).each(['password', 'recovery key'])(
        `opens on ${opener} by %s`,
        async (kind) => {
          const [{ backup, recoveryKey, accounts }, { sparekey, write, pathOf }] = [
            made[maker],
            computers[opener],
          ];
          const { json } = sparekey(`${maker} by ${kind}`);
          // The key costs no derivation, so it does the looking.
          const byKey = ['--password-file', write(recoveryKey)];
          await json(
            'restore',
            pathOf(backup),
            '--password-file',
            write(kind === 'password' ? PASSWORD : recoveryKey),
          );
          expect(await json('list', ...byKey)).toEqual(accounts);
          expect(byIssuer(await json('code', '--at', `${AT}`, ...byKey))).toEqual(codesOf(accountsOf(maker)));
        },
      );
    }
  });
}

test.skipIf(!nodes.windows)('Windows and Linux sync both ways', async () => {
  const folder = join(scratch(), 'Gemeinsamer Ordner ö');
  fs.mkdirSync(folder);
  const [onWindows, onLinux] = [[WINDOWS], [OWN, 'Joined']].map(([system, home]) => {
    const { sparekey, write } = computers[system];
    const password = ['--password-file', write(system === WINDOWS ? made[WINDOWS].recoveryKey : PASSWORD)];
    return (...args) => sparekey(home).json(...args, ...password);
  });
  await onWindows('sync', 'start', windows.pathOf(folder), '--name', 'Zoës PC');
  await onLinux('sync', 'start', folder, '--name', 'ノート');
  await onLinux('edit', 'Bücherei', '--favourite', 'yes');
  await onWindows('edit', 'Bücherei', '--name', 'größer');
  expect(await onLinux('sync')).toMatchObject({
    computers: [{ name: 'Zoës PC', state: 'current' }],
    warnings: [],
  });
  expect(await onWindows('sync')).toMatchObject({
    computers: [{ name: 'ノート', state: 'current' }],
    warnings: [],
  });
  const accounts = await onLinux('list');
  expect(accounts).toContainEqual(expect.objectContaining({ name: 'größer', favourite: true }));
  expect(await onWindows('list')).toEqual(accounts);
});

test.skipIf(!nodes.windows)('Windows reads a file that takes no space, as an evicted one does', async () => {
  const { sparekey, write, pathOf } = computers[WINDOWS];
  const folder = join(scratch(), 'Wolke ö & Co');
  fs.mkdirSync(folder);
  fs.copyFileSync(made[WINDOWS].backup, join(folder, 'whole.sparekey'));
  const sparse = join(folder, 'sparse.sparekey');
  fs.writeFileSync(sparse, '');
  fs.truncateSync(sparse, 5000);
  const probe = await computers[WINDOWS].node(['-p', 'fs.statSync(process.argv[1]).blocks', pathOf(sparse)]);
  expect(probe.stdout.trim()).toBe('0');
  const byKey = ['--password-file', write(made[WINDOWS].recoveryKey)];
  // Only a file that has been read can be called damaged.
  expect((await sparekey().json('verify', pathOf(folder), ...byKey)).warnings.join()).toMatch(
    /\.sparekey is damaged/,
  );
});
