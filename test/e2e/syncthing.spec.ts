import fs from 'node:fs';
import { join } from 'node:path';
import { writeUri } from '../../src/otp/write-uri';
import { scratchFile } from '../support/scratch';
import { withSyncthings } from '../support/syncthing';
import { account, numbered } from '../support/vaults';
import { expect, test } from './app';
import { published, rename, syncFilesIn, twoComputers } from './computers';

const contentsOf = (folder) =>
  syncFilesIn(folder).map((name) => [name, fs.readFileSync(join(folder, name), 'base64')].join());

test.skip(process.platform !== 'linux', 'Syncthing comes from the packages of Linux.');

test('two Syncthings carry changes between two windows, and make no conflict copy', ({ launch }) =>
  withSyncthings(async ({ folders, isConnected, pause, resume, scan }) => {
    const { laptop, desktop } = await twoComputers(numbered(2), { folders });
    const apps = [await launch({ home: laptop.device.home }), await launch({ home: desktop.device.home })];
    const [first, second] = apps;
    for (const app of apps) await app.unlock();

    await first.chooseFiles(scratchFile(writeUri(account(3)), 'link.txt'));
    await first.confirmImport();
    await expect(second.rows).toHaveCount(3);
    await second.expectCodes([account(3)]);

    await pause();
    await expect.poll(isConnected).toBe(false);
    await rename(first, 'Service 1', 'From the laptop');
    await rename(second, 'Service 2', 'From the desktop');
    for (const [index, app] of apps.entries()) await published(app, folders[index]);
    await scan();
    await expect(first.rows.filter({ hasText: 'From the desktop' })).toHaveCount(0);
    await resume();

    for (const app of apps)
      await expect(app.rows).toContainText(['From the desktop', 'From the laptop', 'Service 3']);
    for (const [index, app] of apps.entries()) await published(app, folders[index]);
    await scan();
    await expect.poll(() => contentsOf(folders[0]).join() === contentsOf(folders[1]).join()).toBe(true);
    for (const folder of folders) {
      expect(syncFilesIn(folder)).toHaveLength(2);
      expect(fs.readdirSync(folder).filter((name) => name.includes('sync-conflict'))).toEqual([]);
    }
  }));
