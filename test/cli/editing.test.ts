import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine, passwordFile } from '../support/cli';
import { oathtool } from '../support/peers';
import { scratch, scratchFile } from '../support/scratch';
import { account, makeVault, numbered } from '../support/vaults';

async function over(accounts) {
  const made = await makeVault(accounts);
  return { ...made, ...commandLine(made.home) };
}

test('edit changes what it is given, and prints the account without its note', async () => {
  const { json, reopened, idOf } = await over(numbered(2));
  const note = scratchFile(Buffer.from('\ufeffzwölf\r\nlines\r\n', 'utf16le'));
  const flags = [
    '--issuer',
    'Bank',
    '--name',
    '',
    '--groups',
    'A, B',
    '--favourite',
    'yes',
    '--note-file',
    note,
  ];
  const shown = {
    issuer: 'Bank',
    name: '',
    groups: ['A', 'B'],
    favourite: true,
    algorithm: 'SHA256',
    digits: 8,
    period: 60,
  };
  expect(
    await json([
      'edit',
      'service',
      '1',
      ...flags,
      '--algorithm',
      'sha256',
      '--digits',
      '8',
      '--period',
      '60',
    ]),
  ).toEqual({ ...shown, id: idOf('Service 1'), type: 'totp' });
  expect((await reopened()).accounts).toMatchObject([
    { ...shown, note: 'zwölf\nlines' },
    { issuer: 'Service 2' },
  ]);
  expect(await json(['code', 'bank', '--at', '99'])).toMatchObject([
    { code: oathtool({ ...account(1), ...shown }, 99) },
  ]);
  expect(await json(['edit', 'bank', '--groups', '', '--favourite', 'no'])).toMatchObject({
    groups: [],
    favourite: false,
  });
});

test.each([
  [['edit', 'service', '--name', 'x'], 1, /3 accounts match/],
  [['trash', 'nothing'], 1, /No account matches/],
  [['purge', 'service 1'], 1, /No account in the trash/],
  [['edit', 'service 1', '--digits', '4'], 1, /between 5 and 10/],
  [['edit', 'service 1', '--counter', '4'], 1, /counter of a TOTP account/],
  [['edit', 'service 2', '--period', '60'], 1, /period of a HOTP account/],
  [['edit', 'service 3', '--digits', '6'], 1, /digits of a STEAM account/],
  [['edit', 'service 2', '--counter', '0'], 1, /--force/],
  [['edit', 'service 1'], 2, /something to change/],
  [['edit', 'service 1', '--digits', 'six'], 2, /whole number/],
  [['edit', 'service 1', '--favourite', 'true'], 2, /yes or no/],
  [['trash', ' '], 2, /empty/],
])('%j is refused, and changes nothing', async (args, status, cause) => {
  const { run, bytes } = await over([
    account(1),
    account(2, { type: 'hotp', counter: 5 }),
    account(3, { type: 'steam' }),
  ]);
  const before = bytes();
  expect(await run(args)).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(cause) });
  expect(bytes()).toEqual(before);
});

test('a counter lowered with --force survives a restore of the mistake', async () => {
  const { json, home } = await over([account(1, { type: 'hotp', counter: 5000 })]);
  await json(['edit', 'service', '--counter', '0', '--force']);
  await json(['restore', join(home, 'history')]);
  expect(await json(['list'])).toMatchObject([{ counter: 0 }]);
});

test('trash, untrash and purge; a folder then gives it back in the trash, and verify does not count it', async () => {
  const { json } = await over(numbered(2));
  const folder = scratch();
  await json(['folder', 'add', folder]);
  for (const command of ['trash', 'untrash', 'trash', 'purge'])
    expect(await json([command, 'service 1'])).toMatchObject({ issuer: 'Service 1' });
  expect([await json(['list', '--trash']), await json(['verify', folder])]).toEqual([[], { accounts: 1 }]);
  const next = commandLine();
  expect(await next.json(['restore', folder])).toMatchObject({ added: 2 });
  expect(await next.json(['untrash', 'service'])).toMatchObject({ issuer: 'Service 1' });
});

test('a conflict shows in list and code, and edit settles it', async () => {
  const [a, b] = [await over([account(1)]), commandLine()];
  await b.json(['restore', a.path]);
  await a.json(['edit', 'service', '--digits', '8']);
  await b.json(['edit', 'service', '--digits', '7']);
  expect((await b.json(['restore', a.path])).warnings).toEqual([expect.stringMatching(/conflicting/)]);
  expect(await b.json(['list'])).toMatchObject([{ digits: 7, conflict: { settings: [{ digits: 8 }] } }]);
  expect((await b.run(['code'])).stderr).toMatch(/conflicting code settings/);
  expect(await b.json(['edit', 'service', '--digits', '7'])).not.toHaveProperty('conflict');
});

test('restore tries both passwords, and prints a recovery key that it had to replace', async () => {
  const [a, b, folder] = [await over([account(1)]), commandLine(), scratch()];
  await b.json(['restore', a.path]);
  await a.json(['new-recovery-key']);
  await a.json(['backup', join(folder, 'a.sparekey')]);
  await b.json(['passwd', '--new-password-file', passwordFile('the second password')]);
  await commandLine(b.home, 'the second password').json(['backup', join(folder, 'b.sparekey')]);

  const alone = await commandLine().run(['verify', folder, '--json']);
  expect(JSON.parse(alone.stdout).warnings).toEqual([
    expect.stringMatching(/1 of 2/),
    expect.stringMatching(/b\.sparekey/),
  ]);
  expect(alone.stderr).toContain('--from-password-file');

  const c = commandLine();
  const { recoveryKey, warnings } = await c.json([
    'restore',
    folder,
    '--from-password-file',
    passwordFile('the second password'),
  ]);
  expect(warnings).toEqual([expect.stringMatching(/recovery key/), expect.stringMatching(/password/)]);
  expect(await commandLine(c.home, recoveryKey.slice(16).toLowerCase()).json(['list'])).toHaveLength(1);
  expect((await c.run(['list'])).status).toBe(1);
  expect(await commandLine(c.home, 'the second password').json(['list'])).toHaveLength(1);
});

test('a restore with no vault takes a key on several lines, and does not mind a --password-file that is not there', async () => {
  const { path, recoveryKey } = await makeVault([account(1)]);
  const files = [
    '--from-password-file',
    scratchFile(recoveryKey.replace(/.{30}/g, '$&\n')),
    '--password-file',
    join(scratch(), 'none'),
  ];
  expect(await commandLine(undefined, null).json(['restore', path, ...files])).toMatchObject({ added: 1 });
});
