import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as platform from '../../src/main/platform';
import { sessionBusSocket } from '../../src/main/platform/bus-address';
import { regionOf } from '../../src/main/platform/region';
import * as shortcut from '../../src/main/platform/shortcut';
import { ROOT } from '../support/scratch';
import { t } from '../../src/messages/english';

const SYSTEMS = ['darwin', 'linux', 'win32'];

test.each([
  ['downloadsDictionaries', ['linux', 'win32']],
  ['guardsMediaAccess', ['darwin']],
  ['hasAppMenu', ['darwin']],
  ['mustActivateApp', ['darwin']],
  ['usesSessionBus', ['linux']],
])('%s holds on %j', (name, systems) => {
  expect(SYSTEMS.filter(platform[name])).toEqual(systems);
});

test('only Linux asks for the shortcut portal', () => {
  expect(SYSTEMS.map(platform.chromiumSwitches)).toEqual([
    [],
    [['enable-features', 'GlobalShortcutsPortal']],
    [],
  ]);
});

test('every icon that a system asks for exists', () => {
  const icons = SYSTEMS.flatMap((system) =>
    [platform.trayIcon(system).asset, platform.windowIcon(system) ?? []].flat(),
  );
  expect(fs.readdirSync(join(ROOT, 'assets'))).toEqual(expect.arrayContaining(icons));
});

test('each system has a mark for a concealed code, and an unknown one goes without', () => {
  for (const system of SYSTEMS) expect(Object.keys(platform.concealingFormats(system))).toHaveLength(1);
  expect(platform.concealingFormats('freebsd')).toEqual({});
});

test.each([
  ['linux', '/home/ann', {}, 'Syncthing', ['/home/ann/Sync']],
  ['linux', '/home/ann', {}, 'iCloud Drive', []],
  ['linux', '/home/ann', { OneDrive: '/elsewhere' }, 'OneDrive', ['/home/ann/OneDrive']],
  ['darwin', '/Users/ann', {}, 'iCloud Drive', ['/Users/ann/Library/Mobile Documents/com~apple~CloudDocs']],
  ['darwin', '/Users/ann', {}, 'Dropbox', ['/Users/ann/Library/CloudStorage/Dropbox', '/Users/ann/Dropbox']],
  ['win32', 'C:\\Users\\ann', {}, 'Nextcloud', ['C:\\Users\\ann\\Nextcloud']],
  ['win32', 'C:\\Users\\ann', { OneDrive: 'D:\\OneDrive - Work' }, 'OneDrive', ['D:\\OneDrive - Work']],
])('on %s, in %s with %j, %s is looked for in %j', (system, home, env, wanted, paths) => {
  const usual = platform.usualSyncFolders(system, home, env);
  expect(usual.filter(({ service }) => service === wanted).map(({ path }) => path)).toEqual(paths);
});

test('each Chromium gets the marker that it knows for a name that must not resolve', () => {
  expect([114, 152].map(platform.noHostsRule)).toEqual(['MAP * ~NOTFOUND', 'MAP * ^NOTFOUND']);
});

test('only macOS has a setting to point to when the screen is refused, and all offer pasting', () => {
  const refusals = SYSTEMS.map((system) => t(platform.screenAccessRefused(system)));
  expect(refusals.map((text) => text.includes('Screen Recording'))).toEqual([true, false, false]);
  for (const text of refusals) expect(text).toContain('paste it here');
});

test.each([
  ['linux', { XDG_SESSION_TYPE: 'wayland' }, 'x11', true],
  ['linux', { WAYLAND_DISPLAY: 'wayland-0', XDG_SESSION_TYPE: 'tty' }, '', true],
  ['linux', {}, 'wayland', true],
  ['linux', { WAYLAND_DISPLAY: 'wayland-0', XDG_SESSION_TYPE: 'x11' }, '', false],
  ['linux', {}, '', false],
  ['win32', { WAYLAND_DISPLAY: 'wayland-0' }, '', false],
])('%s with %j and ozone "%s" is Wayland: %s', (system, env, ozone, expected) => {
  expect(platform.isWayland(system, env, ozone)).toBe(expected);
});

test('no default shortcut has Ctrl+Alt where the system gives that a meaning', () => {
  expect(SYSTEMS.map(shortcut.defaultShortcut)).toEqual([
    'Control+Super+K',
    'Control+Alt+K',
    'Super+Shift+K',
  ]);
});

const SUPPORTED = { runtimeUsesPortal: true, hasPortal: true, hasDesktopFile: true };

test.each([
  ['win32', { accelerator: 'Control+Alt+K' }, 'alt-gr'],
  ['win32', { accelerator: 'Control+Alt+Shift+2' }, 'alt-gr'],
  ['win32', { accelerator: 'Control+Alt+F9' }, undefined],
  ['win32', { accelerator: 'Control+Alt+Super+K' }, undefined],
  ['win32', { accelerator: shortcut.defaultShortcut('win32') }, undefined],
  ['win32', { registered: false }, 'taken'],
  ['linux', {}, undefined],
  ['linux', { wayland: SUPPORTED }, 'wayland-unconfirmed'],
  ['linux', { wayland: SUPPORTED, arrived: true }, undefined],
  ['linux', { wayland: SUPPORTED, registered: false }, 'taken'],
  ['linux', { wayland: { ...SUPPORTED, hasDesktopFile: false } }, 'wayland-not-installed'],
  ['linux', { wayland: { ...SUPPORTED, hasDesktopFile: false }, arrived: true }, undefined],
  ['linux', { wayland: { ...SUPPORTED, hasPortal: false }, registered: false }, 'wayland-no-portal'],
  ['linux', { wayland: { ...SUPPORTED, hasPortal: false }, arrived: true }, 'wayland-no-portal'],
  ['linux', { wayland: { ...SUPPORTED, runtimeUsesPortal: false } }, 'wayland-old-runtime'],
  ['linux', { wayland: { ...SUPPORTED, hasPortal: false }, accelerator: '' }, undefined],
])('on %s, a shortcut with %j has the problem %s', (system, changes, problem) => {
  const attempt = { accelerator: 'Control+Alt+K', registered: true, arrived: false, ...changes };
  expect(shortcut.shortcutProblem(system, attempt)).toBe(problem);
});

test('the desktop file is sought under the name that the portal is given', () => {
  expect(shortcut.desktopFilePaths('/home/ann', { CHROME_DESKTOP: 'a.b.desktop' })).toEqual(
    ['/home/ann/.local/share', '/usr/local/share', '/usr/share'].map(
      (top) => `${top}/applications/a.b.desktop`,
    ),
  );
  const moved = { CHROME_DESKTOP: 'a', XDG_DATA_HOME: '/own', XDG_DATA_DIRS: '/all:' };
  expect(shortcut.desktopFilePaths('/home/ann', moved)).toEqual([
    '/own/applications/a',
    '/all/applications/a',
  ]);
  expect(shortcut.desktopFilePaths('/home/ann', {})).toEqual([]);
});

test.each([
  ['win32', 'de-DE', { LANG: 'en_US.UTF-8' }, 'de-DE', 'A4'],
  ['win32', 'es-MX', {}, 'es-MX', 'Letter'],
  ['darwin', 'zh-Hans-US', {}, 'zh-Hans-US', 'Letter'],
  ['darwin', 'en-US@rg=dezzzz', {}, 'en-US', 'A4'],
  ['linux', 'en-US', { LANG: 'en_US.UTF-8', LC_TIME: 'nl_NL@euro', LC_PAPER: 'nl_NL' }, 'nl-NL', 'A4'],
  ['linux', 'en-US', { LC_ALL: 'fr_CA.UTF-8', LC_PAPER: 'fr_FR' }, 'fr-CA', 'Letter'],
  ['linux', 'en-US-POSIX', { LANG: 'C.UTF-8' }, 'en-US', 'Letter'],
  ['linux', 'c', { LANG: 'POSIX' }, 'en-001', 'A4'],
  ['linux', '', { LANG: 'de_1' }, 'en-001', 'A4'],
])('on %s, %j with %j writes as %s and prints on %s', (system, systemLocale, env, locale, paperSize) => {
  expect(regionOf(system, systemLocale, env)).toEqual({ locale, paperSize });
});

test.each([
  ['unix:path=/run/user/1/bus', '1.44.2', '/run/user/1/bus'],
  ['unix:guid=1f,path=/a%20b', '1.44.2', '/a b'],
  ['unix:abstract=/tmp/dbus-x,guid=1f', '1.48.0', '\0/tmp/dbus-x'],
  ['unix:abstract=/tmp/dbus-x', '1.46.0', undefined],
  ['unix:abstract=/tmp/dbus-x;unix:path=/next', '1.46.0', '/next'],
  ['tcp:host=example.com,port=1;unixexec:path=/bin/sh', '1.51.0', undefined],
  ['unix:path=%', '1.51.0', undefined],
  ['disabled:', '1.51.0', undefined],
  [undefined, '1.51.0', '/run/user/2/bus'],
])('the bus at %s is, with libuv %s, the socket %j', (address, libuv, socket) => {
  const env = { DBUS_SESSION_BUS_ADDRESS: address, XDG_RUNTIME_DIR: '/run/user/2' };
  expect(sessionBusSocket(env, libuv)).toBe(socket);
});
