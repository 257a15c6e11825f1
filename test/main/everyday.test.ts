import fs from 'node:fs';
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { backupStatus, trayMenu } from '../../src/main/tray/tray-menu';
import * as login from '../../src/main/platform/login-item';
import * as palette from '../../src/main/platform/palette';
import { scratch } from '../support/scratch';

const installed = { executable: '/opt/Sparekey/sparekey-app', checkout: undefined, sandboxed: true, env: {} };
const execOf = (changes) => /^Exec=(.*)$/m.exec(login.autostartEntry({ ...installed, ...changes }))[1];

test.each([
  ['darwin', 'panel', ['hide']],
  ['linux', undefined, ['blur', 'hide']],
  ['win32', 'toolbar', ['minimize', 'hide']],
])('on %s the palette is of type %s, and the focus goes back by %j', (system, type, steps) => {
  expect(palette.paletteWindowType(system)).toBe(type);
  expect(palette.stepsToReturnFocus(system)).toEqual(steps);
});

test('early keys are caught on X11 alone', () => {
  expect(palette.earlyKeys('linux', false)).toContainEqual({ accelerator: 'Shift+G', text: 'G' });
  expect([
    palette.earlyKeys('linux', true),
    palette.earlyKeys('darwin', false),
    palette.earlyKeys('win32', false),
  ]).toEqual([[], [], []]);
});

test('the palette stays within its display, however far it is zoomed', () => {
  const display = { x: -1280, y: 30, width: 1280, height: 690 };
  expect(palette.paletteBounds(display, 1)).toEqual({ x: -920, y: 110, width: 560, height: 372 });
  expect(palette.paletteBounds(display, 3)).toEqual(display);
});

test('the autostart entry starts the copy that made it', () => {
  expect(execOf({})).toBe('/opt/Sparekey/sparekey-app --hidden');
  expect(execOf({ executable: '/src/electron', checkout: '/my src', sandboxed: false })).toBe(
    '/src/electron "/my src" --no-sandbox --hidden',
  );
  const env = { APPIMAGE: '/apps/Some.AppImage', APPDIR: '/tmp/.mount_a' };
  expect(execOf({ executable: '/tmp/.mount_a/sparekey-app', sandboxed: false, env })).toBe(
    '/apps/Some.AppImage --hidden',
  );
  expect(execOf({ env })).toBe('/opt/Sparekey/sparekey-app --hidden');
});

test.skipIf(process.platform !== 'linux' || spawnSync('gio', ['version']).error)(
  'GLib reads an awkward path in the entry as it was meant',
  () => {
    const checkout = '/a b/"c"/$HOME/`d`/e\\f/100%u/it\'s;#ü\nline';
    const entry = join(scratch(), 'entry.desktop');
    fs.writeFileSync(entry, login.autostartEntry({ ...installed, executable: '/bin/echo', checkout }));
    const env = {
      PATH: process.env.PATH,
      DBUS_SESSION_BUS_ADDRESS: `unix:path=${join(scratch(), 'no-bus')}`,
    };
    expect(execFileSync('gio', ['launch', entry], { encoding: 'utf8', env })).toBe(`${checkout} --hidden\n`);
  },
);

test('an entry that is disabled, or starts another copy, counts as off', () => {
  const entry = login.autostartEntry(installed);
  expect(login.autostartState(entry, installed)).toBe('on');
  for (const other of [
    '',
    `${entry}Hidden=true\n`,
    `${entry}X-GNOME-Autostart-enabled=false\n`,
    entry.replace('/opt', '/old'),
  ])
    expect(login.autostartState(other, installed)).toBe('off');
  expect(login.autostartPath('/home/a', { XDG_CONFIG_HOME: 'relative' })).toMatch(
    /^\/home\/a\/\.config\/autostart\//,
  );
});

test('Windows and macOS are taken at their word about a login item', () => {
  expect(login.systemState('win32', { openAtLogin: true, executableWillLaunchAtLogin: true })).toBe('on');
  expect(login.systemState('win32', { openAtLogin: true, executableWillLaunchAtLogin: false })).toBe('off');
  expect(login.systemState('darwin', { openAtLogin: true, status: 'enabled' })).toBe('on');
  expect(login.systemState('darwin', { openAtLogin: false, status: 'requires-approval' })).toBe(
    'needs-approval',
  );
  expect(login.loginItemKind('darwin', true)).toBe('none');
  expect(login.systemCommand({ ...installed, checkout: 'C:\\my src' }).args).toEqual([
    '"C:\\my src"',
    '--hidden',
  ]);
  expect(login.startsHidden('darwin', [], () => true)).toBe(true);
  expect(login.startsHidden('darwin', [], () => false)).toBe(false);
  expect(login.startsHidden('win32', ['--hidden'], () => false)).toBe(true);
});

test('the tray offers no code before there is a vault, and does not call an empty one backed up', () => {
  const labels = (status) => trayMenu(status, {}).flatMap(({ label }) => label ?? []);
  expect(labels({ stage: 'first-run' })).toEqual(['Open Sparekey', 'Quit']);
  const backups = backupStatus({ accounts: 0, problems: [], level: 'safe' });
  expect(labels({ stage: 'unlocked', backups })).toContain('Backups: No Accounts Yet');
});
