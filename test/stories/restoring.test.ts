// R3, and the manners of the commands that open backups.
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine, passwordFile } from '../support/cli';
import { scratch } from '../support/scratch';
import { account, makeVault, numbered, PASSWORD } from '../support/vaults';
import { Computer, firstComputer } from './computers';

async function backedUp(accounts) {
  const first = await firstComputer(accounts);
  await first.desk.json('folder', 'add', first.folder);
  return first;
}

test('verify opens a folder with --password-file when --from-password-file is wrong', async () => {
  const { folder } = await backedUp();
  const verified = await new Computer().json(
    'verify',
    folder,
    '--from-password-file',
    passwordFile('a bad guess'),
  );
  expect(verified).toEqual({ accounts: 2 });
});

test('a password that is given in place of its file is not printed', async () => {
  const { desk } = await firstComputer();
  const { status, stdout, stderr } = await commandLine(desk.home, null).run([
    'list',
    '--password-file',
    PASSWORD,
  ]);
  expect(status).toBe(1);
  expect(stdout + stderr).not.toContain(PASSWORD);
});

test('a restore keeps the order of the list', async () => {
  const { desk, folder } = await backedUp(numbered(12));
  await desk.add(13);
  const restored = new Computer();
  await restored.json('restore', folder);
  const order = async (computer) => (await computer.json('list')).map(({ issuer }) => issuer);
  expect(await order(restored)).toEqual(await order(desk));
});

test('of two vaults that together pass 64 MiB, a restore gives at least one, and says so', async () => {
  const [folder, note] = [scratch(), 'n'.repeat(33 * 2 ** 20)];
  for (const number of [1, 2]) {
    const { path } = await makeVault([account(number, { note })]);
    fs.copyFileSync(path, join(folder, `${number}.sparekey`));
  }
  const restored = new Computer();
  const { warnings } = await restored.json('restore', folder);
  expect(await restored.issuers()).not.toEqual([]);
  expect(warnings).not.toEqual([]);
});
