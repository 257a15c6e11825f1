import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as platform from '../../src/main/platform';
import { ROOT } from '../support/scratch';

const SYSTEMS = ['darwin', 'linux', 'win32'];

test.each([
  ['darwin', true, ['hide-app']],
  ['darwin', false, ['hide-app']],
  ['linux', true, ['hide']],
  ['linux', false, ['minimize']],
  ['win32', true, ['minimize', 'hide']],
  ['win32', false, ['minimize']],
])('on %s, tray %s, the focus goes back by %j', (system, hasTray, steps) => {
  expect(platform.stepsToReturnFocus(system, hasTray)).toEqual(steps);
});

test.each([
  ['alwaysHasTray', ['darwin', 'win32']],
  ['downloadsDictionaries', ['linux', 'win32']],
  ['guardsMediaAccess', ['darwin']],
  ['hasAppMenu', ['darwin']],
  ['mustActivateApp', ['darwin']],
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
