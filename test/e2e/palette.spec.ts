import fs from 'node:fs';
import { join } from 'node:path';
import { changePassword } from '../../src/store/vault-changes';
import { writeUri } from '../../src/otp/write-uri';
import { editAccount } from '../../src/vault/accounts/edits';
import { runProgram } from '../support/cli';
import { oathtool, xdotool } from '../support/peers';
import { filesUnder } from '../support/scratch';
import { account, makeVault, numbered, PASSWORD } from '../support/vaults';
import { callFrom } from './app';
import { RIVAL_SETTINGS } from './backups';
import { pausedNotice, save, twoComputers } from './computers';
import { lookInBothThemes } from './look';
import { expect, test } from './on-desktop';
import {
  catchesKeys,
  expectClosed,
  expectOpen,
  GITHUB,
  GITLAB,
  GOOGLE,
  openPalette,
  placeOf,
} from './palette';

const spaced = (code) => code.replace(/.../, '$& ');
const fieldOf = (app) => app.palette.locator('input');
const chosenIn = (app) => app.palette.getByRole('option', { selected: true });

async function copyBy(app, letters, key = 'Return') {
  xdotool('type', letters);
  xdotool('key', key);
  await expectClosed(app);
  return app.clipboard();
}

/** Types all before the shortcut's key is up, and before the window manager has shown anything. */
async function copyAtOnce(app, manager, letters, held) {
  manager.kill('SIGSTOP');
  xdotool('keydown', 'ctrl+alt+k', 'keyup', 'ctrl+alt', 'key', ...letters, 'Return', 'keyup', 'k');
  await expect.poll(() => app.clipboard()).toBe(oathtool(held));
  manager.kill('SIGCONT');
  await expectClosed(app);
}

test('shortcut, two letters, Enter, paste: the other program has the code, and Edit is as it was', async ({
  unlocked,
  desktop,
}) => {
  const manager = await desktop.startWindowManager();
  const { app, home, reopened } = await unlocked([GITHUB, GITLAB, GOOGLE], { env: desktop.env });
  const snapshots = filesUnder(join(home, 'history'));
  await app.accountMenu('Google', 'Edit');
  await app.fill('Service', 'Half typed');
  const editor = await desktop.startEditor();
  let pasted = '';
  const expectToPaste = async (held) => {
    await expect.poll(editor.hasFocus).toBe(true);
    xdotool('key', 'ctrl+v');
    pasted += oathtool(held);
    await expect.poll(() => desktop.focusedTitle()).toMatch(/^\*/);
    editor.save();
    await expect.poll(editor.text).toBe(pasted);
  };

  await openPalette(app, desktop);
  await copyBy(app, 'gl');
  await expectToPaste(GITLAB);
  // GitHub comes first by name, but GitLab has been used.
  await openPalette(app, desktop);
  await copyBy(app, 'git');
  await expectToPaste(GITLAB);

  await test.step('keys typed before the palette has the focus are its own', async () => {
    manager.kill('SIGSTOP');
    xdotool('key', 'ctrl+alt+k');
    await expect.poll(() => catchesKeys(app)).toBe(true);
    xdotool('key', 'G', 'x', 'BackSpace', 'o');
    manager.kill('SIGCONT');
    await expectOpen(app, desktop);
    await expect(fieldOf(app)).toHaveValue('Go');
    await copyBy(app, 'o');
    await expectToPaste(GOOGLE);
  });

  await test.step('so are keys typed before the shortcut is let go', async () => {
    await copyAtOnce(app, manager, ['g', 'h'], GITHUB);
    await expectToPaste(GITHUB);
  });

  for (const close of [() => xdotool('key', 'Escape'), () => xdotool('key', 'ctrl+alt+k'), editor.click]) {
    await openPalette(app, desktop);
    await expect(fieldOf(app)).toHaveValue('');
    xdotool('type', 'go');
    close();
    await expectClosed(app);
    await expect.poll(editor.hasFocus).toBe(true);
  }
  expect(await app.clipboard()).toBe(oathtool(GITHUB));
  await expect(app.page.getByLabel('Service', { exact: true })).toHaveValue('Half typed');
  expect((await reopened()).accounts.map(({ issuer }) => issuer)).toEqual(['GitHub', 'GitLab', 'Google']);
  expect(filesUnder(join(home, 'history'))).toEqual(snapshots);
});

test('a locked palette unlocks in place, never shows a password, and leads on for a recovery key', async ({
  launch,
  desktop,
}) => {
  await desktop.startWindowManager();
  const { home, recoveryKey } = await makeVault([GITHUB, GITLAB]);
  const app = await launch({ home, env: desktop.env });
  const field = fieldOf(app);
  await openPalette(app, desktop);
  await field.fill('not the password');
  await field.press('Enter');
  await expect(app.palette.getByRole('alert')).toContainText('password');
  await expect(field).toHaveValue('');
  await lookInBothThemes(app, app.palette, 'palette-locked');

  xdotool('type', `${PASSWORD}\ngl`);
  await expect(chosenIn(app)).toContainText('GitLab');
  await expect(app.palette.getByRole('combobox')).toHaveValue('gl');
  await field.fill('');
  xdotool('type', PASSWORD);
  await expect(field).toHaveValue(PASSWORD);
  await expect(field).toHaveAttribute('type', 'password');

  await field.fill('git');
  await expect(app.palette.getByRole('option')).toHaveCount(2);
  await app.call('lock');
  await expect(app.palette.getByLabel('Password')).toHaveValue('');
  expect(await app.palette.content()).not.toMatch(/Git|example\.com/);

  await field.fill(recoveryKey);
  await field.press('Enter');
  await expectClosed(app);
  await expect.poll(() => desktop.focusedTitle()).toBe('Sparekey');
  await app.page.getByLabel('Confirm password').waitFor();
});

test('the palette offers the next code near the end, and a new HOTP code once one is used', async ({
  unlocked,
  launch,
  desktop,
}) => {
  await desktop.startWindowManager();
  const timed = account(1, { issuer: 'Dropbox' });
  const hotp = account(2, { issuer: 'Bank', type: 'hotp', counter: 4 });
  const at = (counter) => oathtool({ ...hotp, counter });
  const { app, home, reopened } = await unlocked([timed, hotp, ...numbered(9).slice(2)], {
    env: desktop.env,
  });
  const setClock = (seconds) => app.main((_electron, time) => void (Date.now = () => time), seconds * 1000);
  const boundary = 1_800_000_000;

  // The jump ahead would count as time without use.
  await app.call('setPreferences', { lockAfterMinutes: 0 });
  await setClock(boundary - 3);
  await openPalette(app, desktop);
  xdotool('type', 'dr');
  await expect(chosenIn(app).locator('.code')).toHaveText(spaced(oathtool(timed, boundary - 3)));
  await setClock(boundary - 2.9);
  await expect(chosenIn(app)).toContainText(`Next code${spaced(oathtool(timed, boundary))}`);
  await expect(app.palette.getByRole('status')).toContainText('Enter copies the next');
  expect(await copyBy(app, 'o')).toBe(oathtool(timed, boundary));

  await app.click(/^Bank/);
  await expect.poll(() => app.clipboard()).toBe(at(4));
  await openPalette(app, desktop);
  await expect(app.palette.getByRole('option', { name: /Bank/ })).toContainText('Already used');
  await lookInBothThemes(app, app.palette, 'palette');
  xdotool('key', 'Next', 'Down');
  await expect(chosenIn(app)).toHaveAttribute('aria-posinset', '7');
  await expect(fieldOf(app)).toHaveAttribute('aria-activedescendant', await chosenIn(app).getAttribute('id'));
  expect(await copyBy(app, 'ba')).toBe(at(5));
  await app.call('setPreferences', { hideCodes: true });
  await app.quit();

  const again = await launch({ home, env: desktop.env });
  await again.unlock();
  await openPalette(again, desktop);
  xdotool('type', 'ba');
  await expect(chosenIn(again)).toContainText(/Bank.*Already used••• •••/);
  expect(await copyBy(again, 'n', 'alt+Return')).toBe(at(5));
  await openPalette(again, desktop);
  expect(await copyBy(again, 'ba', 'shift+Return')).toBe(at(6));
  expect((await reopened()).accounts[1].counter).toBe(6);
  expect(fs.readFileSync(join(home, 'usage.json'), 'utf8')).not.toMatch(new RegExp(`Bank|${hotp.secret}`));
});

test('--palette opens it; it shares the window’s process, but has only its own few calls', async ({
  launch,
  desktop,
}) => {
  await desktop.startWindowManager();
  const { home, idOf } = await makeVault([GITHUB]);
  const app = await launch({ home, env: desktop.env, args: ['--palette'] });
  await expectOpen(app, desktop);
  xdotool('type', `${PASSWORD}\n`);
  await expect(chosenIn(app)).toContainText('GitHub');
  const call = (...args) => callFrom(app.palette, ...args);
  const id = idOf('GitHub');
  expect(await call('offers', { ids: [id] })).toMatchObject({ ok: true });
  for (const refused of [
    ['confirm', { credential: PASSWORD }],
    ['accountToEdit', { id }],
    ['setTrashed', { ids: [id], trashed: true }],
  ])
    expect((await call(...refused)).message).toContain('did not come from');
  const processes = await app.main(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows().map(({ webContents }) => webContents.getOSProcessId()),
  );
  expect(processes).toEqual([processes[0], processes[0]]);

  // Linux has no content protection, so only the request for it can be seen.
  const window = await app.electron.browserWindow(app.palette);
  await window.evaluate((ours) => void (ours.setContentProtection = (on) => (ours.isProtected = on)));
  await app.call('setPreferences', { protectContent: false });
  expect(await window.evaluate((ours) => ours.isProtected)).toBe(false);

  xdotool('key', 'Escape');
  await expectClosed(app);
  await runProgram(app.command.executablePath, [...app.command.args, '--palette'], { env: app.env });
  await expectOpen(app, desktop);
  expect(await copyBy(app, 'gh')).toBe(oathtool(GITHUB));
  expect(await placeOf(app)).toBe('minimised');
});

test('with the keyring, what is typed meanwhile is the search, and a password stays unreadable', async ({
  unlocked,
  desktop,
}) => {
  const manager = await desktop.startWindowManager();
  const keyring = await desktop.startKeyring();
  const { app } = await unlocked([GITHUB, GITLAB], { env: desktop.env });
  expect(await app.call('setUnlockWithoutTyping', { on: true, credential: PASSWORD })).toMatchObject({
    ok: true,
  });
  const field = fieldOf(app);
  const lock = async () => {
    await app.call('lock');
    await expect(field).toHaveAttribute('type', 'password');
  };

  await lock();
  await copyAtOnce(app, manager, ['g', 'l'], GITLAB);

  await lock();
  await openPalette(app, desktop);
  // A password may well begin like an account's name.
  xdotool('type', 'gitl');
  await expect(app.palette.getByRole('status')).toContainText(/match.*Enter copies .?GitLab/);
  await expect(field).toHaveAttribute('type', 'password');
  xdotool('type', PASSWORD);
  await expect(app.palette.getByRole('status')).toContainText('in case it is your password');
  await expect(field).toHaveAttribute('type', 'password');
  await lock();
  await expect(app.palette.getByLabel('Password')).toHaveValue('');
  xdotool('key', 'Escape');
  await expectClosed(app);

  await test.step('what is typed while the keyring is silent turns out to be the password', async () => {
    keyring.kill('SIGSTOP');
    await openPalette(app, desktop);
    expect(await copyBy(app, `${PASSWORD}\ngl`)).toBe(oathtool(GITLAB));
    keyring.kill('SIGCONT');
    await lock();
  });

  await test.step('a keyring that fails, after something else took the focus, leads to the password', async () => {
    const editor = await desktop.startEditor();
    keyring.kill('SIGSTOP');
    await openPalette(app, desktop);
    await expect(app.palette.getByRole('status')).toContainText('Unlocking');
    await editor.focus();
    keyring.kill('SIGKILL');
    await expect(app.palette.getByRole('alert')).toContainText('keyring');
    await expectOpen(app, desktop);
    xdotool('type', 'gl\n');
    await expect(app.palette.getByRole('alert')).toContainText(/keyring.*password is wrong/);
    await lookInBothThemes(app, app.palette, 'palette-keyring-failed');
    expect(await copyBy(app, `${PASSWORD}\ngh`)).toBe(oathtool(GITHUB));
  });
});

test('a password arrives as typed, a held shortcut opens once, and Forgot leads to the recovery key', async ({
  launch,
  desktop,
}) => {
  const manager = await desktop.startWindowManager();
  const app = await launch({ home: (await makeVault()).home, env: desktop.env });
  const field = fieldOf(app);
  // By key code, as xdotool adds Shift to a letter under Caps Lock.
  const [a, b, c, k] = ['38', '56', '54', '45'];
  manager.kill('SIGSTOP');
  xdotool('key', 'Caps_Lock', `ctrl+alt+${k}`);
  try {
    await expect.poll(() => catchesKeys(app)).toBe(true);
    xdotool('key', a, b);
    await expect(field).toHaveValue(/^ab$/i);
    manager.kill('SIGCONT');
    await expectOpen(app, desktop);
    xdotool('keydown', c, 'keydown', 'minus', 'keyup', c, 'keyup', 'minus', 'key', a);
    await expect(field).toHaveValue('ABC-A');
  } finally {
    xdotool('key', 'Caps_Lock');
  }
  xdotool('key', 'Escape');
  await expectClosed(app);

  await app.main(({ globalShortcut }) => {
    const register = globalShortcut.register.bind(globalShortcut);
    globalThis.presses = 0;
    globalShortcut.register = (keys, action) => register(keys, () => (globalThis.presses++, action()));
  });
  await app.call('setPreferences', { shortcut: 'Control+Alt+K' });
  const window = await app.electron.browserWindow(app.palette);
  await window.evaluate((ours) => void ours.on('hide', () => (ours.wasHidden = true)));
  xdotool('keydown', 'ctrl+alt+k');
  try {
    await expect.poll(() => app.main(() => globalThis.presses)).toBeGreaterThan(8);
  } finally {
    xdotool('keyup', 'k', 'keyup', 'ctrl+alt');
  }
  await expectOpen(app, desktop);
  expect(await window.evaluate((ours) => ours.wasHidden)).toBeUndefined();

  await app.palette.getByRole('button', { name: 'Forgot the password?' }).click();
  await expect(app.page.getByLabel('Recovery key', { exact: true })).toBeFocused();
});

test('the palette tells of a conflict, a waiting import, one that a lock dropped, and paused sync', async ({
  launch,
  desktop,
}) => {
  await desktop.startWindowManager();
  const { laptop, desktop: ours, home, idOf } = await twoComputers(numbered(6));
  await ours.store.update(editAccount(idOf('Service 1'), RIVAL_SETTINGS[0]));
  await save(laptop, editAccount(idOf('Service 1'), RIVAL_SETTINGS[1]));
  await ours.catchUp();
  const app = await launch({ home, env: desktop.env });
  await app.unlock();
  const line = app.palette.getByRole('complementary');
  const dismissNotices = async () =>
    app.call('dismissNotices', { seen: (await app.call('appState')).value.notices });
  await app.pasteText([7, 8, 9].map((number) => writeUri(account(number))).join('\n'));
  await expect(app.listed('New')).toHaveCount(3);
  await dismissNotices();

  await openPalette(app, desktop);
  await expect(app.palette.getByRole('option').filter({ hasText: 'Settings in conflict' })).toHaveText([
    /Service 1/,
  ]);
  await expect(line).toContainText('3 accounts are waiting to be added');

  await app.call('lock');
  await expect(line).toHaveCount(0);
  xdotool('type', `${PASSWORD}\n`);
  const dropped = '3 accounts were not added, because Sparekey locked';
  await expect(line).toContainText(dropped);
  await expect(app.notices).toContainText(dropped);
  expect((await app.call('pendingImport')).value).toBeNull();
  await expect(app.palette.getByRole('option').last()).toBeInViewport({ ratio: 1 });
  await lookInBothThemes(app, app.palette, 'palette-notice');
  await dismissNotices();
  await expect(line).toHaveCount(0);

  await changePassword(laptop.store, 'another quiet lantern');
  await laptop.catchUp();
  await expect(line).toContainText('Sync is paused');
  xdotool('key', 'Tab', 'Return');
  await expect.poll(() => desktop.focusedTitle()).toBe('Sparekey');
  await expect(pausedNotice(app)).toBeVisible();
});
