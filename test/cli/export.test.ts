import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { codeAt } from '../../src/otp/code';
import { commandLine, passwordFile, runProgram } from '../support/cli';
import { zbarimg } from '../support/peers';
import { filesUnder, scratch } from '../support/scratch';
import { account, addingUnknown, makeVault } from '../support/vaults';

const over = async (accounts) => commandLine((await makeVault(accounts)).home);
const newPath = () => join(scratch(), 'new');

test('for Microsoft, what it would overwrite or get wrong is named and has no code', async () => {
  const { issuer, name } = account(1);
  const cli = await over([account(1), account(2, { issuer, name }), account(3, { period: 60 })]);
  const out = newPath();
  const args = ['export', '--app', 'microsoft', '--out', out, '--plaintext', '--json'];
  const dry = await cli.run([...args, '--dry-run']);
  expect(fs.existsSync(out)).toBe(false);
  const { stdout, stderr } = await cli.run(args);
  expect(stdout).toBe(dry.stdout);
  expect(JSON.parse(stdout).exported).toBe(1);
  expect(stderr.match(/^Skipped .*/gm).sort()).toEqual([
    expect.stringMatching(/Service 1.*would overwrite/),
    expect.stringMatching(/Service 3.*60 seconds/),
  ]);
  expect(stderr).toContain('In Microsoft Authenticator, add');
  expect(filesUnder(out).flatMap(zbarimg)).toEqual([expect.stringContaining('otpauth://totp/Service%201:')]);
});

test('accounts are named before the password for the export is asked', async () => {
  const cli = await over([account(1), account(2, { type: 'hotp' })]);
  expect(await cli.run(['export', '--app', 'proton', '--out', newPath()])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^Skipped Service 2.*HOTP.*\n.*password for the export is needed/),
  });
});

test('a dry run needs no path, and gives cautions on standard error', async () => {
  const cli = await over([account(1, { note: 'recovery codes' })]);
  expect(await cli.run(['export', '--app', 'bitwarden', '--dry-run'])).toMatchObject({
    status: 0,
    stdout: 'Would export 1 account.\n',
    stderr: 'Warning: Service 1 (user1@example.com): Bitwarden Authenticator does not keep its note.\n',
  });
});

test.each(['proton', 'stratum', 'ente', 'keepassxc'])('%s gets an encrypted file', async (app) => {
  const cli = await over([account(1)]);
  const [out, password] = [newPath(), passwordFile('for the phone')];
  expect(await cli.json(['export', '--app', app, '--out', out, '--to-password-file', password])).toEqual({
    exported: 1,
    skipped: [],
  });
  expect(fs.readFileSync(out, 'latin1')).not.toContain(account(1).secret);
  const { accounts } = await cli.json(['inspect', out, '--show-secrets', '--from-password-file', password]);
  expect(accounts).toMatchObject([{ issuer: 'Service 1', secret: account(1).secret }]);
});

test('KeePassXC itself opens the database and gives the same codes', async () => {
  const accounts = [
    account(1, { note: 'a\u0001<b>', groups: ['Work', 'a\u0001&'] }),
    account(2, { issuer: 'Bänk?', algorithm: 'SHA512', digits: 9, period: 45 }),
    account(3, { type: 'steam' }),
  ];
  const [cli, out, password] = [await over(accounts), newPath(), passwordFile('pass wörd')];
  await cli.json(['export', '--app', 'keepassxc', '--out', out, '--to-password-file', password]);
  const options = { input: 'pass wörd\n', env: { LC_ALL: 'C.UTF-8', HOME: scratch() } };
  const show = async (...args) =>
    (await runProgram('keepassxc-cli', ['show', '--quiet', out, ...args], options)).stdout.trim();
  for (const one of accounts) {
    const before = Date.now();
    const code = await show(one.issuer, '--totp');
    expect([codeAt(one, before), codeAt(one, Date.now())]).toContain(code);
  }
  expect(await show('Service 1', '-a', 'UserName', '-a', 'Notes')).toBe('user1@example.com\na\u0001<b>');
});

test('--format takes the names of apps, and apple is the CSV', async () => {
  const cli = await over([account(1)]);
  const [csv, folder] = [newPath(), newPath()];
  expect((await cli.run(['export', '--format', 'apple', '--out', csv])).status).toBe(1);
  await cli.json(['export', '--format', 'apple', '--out', csv, '--plaintext']);
  expect(fs.readFileSync(csv, 'utf8')).toMatch(/^Title,URL,Username,Password,Notes,OTPAuth\n"Service 1",/);
  await cli.json(['export', '--format', 'other', '--out', folder, '--plaintext']);
  expect(fs.readdirSync(folder)).toHaveLength(1);
});

test('the help lists the apps, and a wrong choice is wrong usage that repeats no argument', async () => {
  const cli = commandLine();
  expect((await cli.run(['export', '--help'])).stdout).toMatch(/proton +Proton Authenticator +an encrypted/);
  for (const args of [[], ['--app', 'hunter2'], ['--app', 'aegis', '--format', 'aegis']]) {
    const { status, stderr } = await cli.run(['export', '--out', newPath(), ...args]);
    expect([status, stderr.includes('--app'), stderr.includes('hunter2')]).toEqual([2, true, false]);
  }
});

test('an account that needs a newer Sparekey is named as left out, also on the paper', async () => {
  const { store, home, path } = await makeVault([account(1)]);
  await store.update(addingUnknown('<Later>'));
  const cli = commandLine(home);
  const skipped = [{ label: '<Later> (ann)', reason: expect.stringContaining('newer Sparekey') }];
  const paper = newPath();
  const { stdout, stderr } = await cli.run([
    'export',
    '--format',
    'paper',
    '--out',
    paper,
    '--plaintext',
    '--json',
  ]);
  expect(JSON.parse(stdout)).toEqual({ exported: 1, skipped });
  expect(stderr.match(/Skipped <Later>/g)).toHaveLength(1);
  expect(fs.readFileSync(paper, 'utf8')).toContain('&#60;Later&#62; (ann) is not on these pages.');

  const links = ['export', '--app', 'uris', '--plaintext', '--out', newPath()];
  expect(await cli.json(links)).toEqual({ exported: 1, skipped });
  expect(await cli.json([...links, '--dry-run', 'later'])).toEqual({ exported: 0, skipped });
  expect(await cli.json([...links, '--dry-run', 'service'])).toEqual({ exported: 1, skipped: [] });
  expect((await cli.json(['inspect', path])).skipped).toEqual(skipped);
});
