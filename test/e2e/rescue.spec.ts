import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { inEnglish } from '../support/english';
import { fixture, readJson, ROOT, scratch } from '../support/scratch';
import { account, makeVault } from '../support/vaults';
import { expect, test } from './app';
import { look } from './look';
import { backUpTo } from '../support/rounds';

const sha256 = (path) => createHash('sha256').update(fs.readFileSync(path)).digest('hex');
const built = () => sha256(join(ROOT, 'dist', 'rescue.html'));
const pagesIn = (folder) => fs.readdirSync(folder).filter((name) => name.endsWith('.html'));

test('the kit vouches for the page that goes to a drive', async ({ launch }) => {
  const app = await launch();
  const { kit } = await app.createVault();
  const drive = scratch('/dev/shm');
  await app.willOpen(drive);
  await app.call('addBackupFolder');
  const [name] = pagesIn(drive);
  const printed = execFileSync('pdftotext', ['-layout', kit, '-'], { encoding: 'utf8' });
  expect(printed).toContain(sha256(join(drive, name)));
  expect(printed).toContain(`certutil -hashfile ${name} SHA256`);
  expect(printed.match(/\f/g)).toHaveLength(1);
});

test('Safety saves the page, and keeps it in a folder only on request', async ({ launch }) => {
  const { home, vault } = await makeVault([account(1)]);
  const folder = scratch();
  await backUpTo(vault, folder);
  const app = await launch({ home });
  await app.unlock();
  await app.tab('Safety');
  await app.click(/^Rescue page/);
  await expect(app.dialog).toContainText(built());
  const keep = app.dialog.getByRole('checkbox', { name: folder });
  await expect(keep).not.toBeChecked();
  expect(pagesIn(folder)).toEqual([]);

  await keep.click();
  await expect(app.page.locator('.destination')).toContainText('with the rescue page');
  expect(sha256(join(folder, pagesIn(folder)[0]))).toBe(built());
  await look(app, 'rescue-page');
  await keep.click();
  await expect(app.page.locator('.destination')).not.toContainText('with the rescue page');
  expect(pagesIn(folder)).toEqual([]);

  const saved = await app.willSave('for the drawer');
  await app.click('Save the page…');
  await expect(app.dialog).toContainText('Saved for the drawer.html');
  expect(sha256(`${saved}.html`)).toBe(built());

  const elsewhere = scratch();
  expect(await app.call('keepRescuePage', { path: elsewhere, wanted: true })).toMatchObject({ ok: false });
  expect(pagesIn(elsewhere)).toEqual([]);
});

test('without the native Argon2, the app unlocks and reads an encrypted export', async ({ launch }) => {
  const { home } = await makeVault([account(1)]);
  const app = await launch({ home, env: { NAPI_RS_NATIVE_LIBRARY_PATH: join(home, 'absent.node') } });
  await app.unlock();
  await app.expectCodes([account(1)]);
  const { password, accounts } = readJson(fixture('formats', 'encrypted.json')).find(
    ({ file }) => file === 'bitwarden-argon2.json',
  );
  await app.willOpen(fixture('formats', 'bitwarden-argon2.json'));
  await app.call('importFiles', { folder: false });
  await app.call('importPassword', { source: 0, password });
  expect((await app.call('commitImport')).value.added).toBe(accounts.length);
  const { checks } = (await app.call('runDoctor')).value;
  expect(inEnglish(checks.find(({ id }) => id === 'key-derivation').detail)).toContain('WebAssembly');
});
