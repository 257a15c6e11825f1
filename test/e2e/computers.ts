// Computers that sync through one folder, for the window to be one of them.
import fs from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../support/scratch';
import { makeVault } from '../support/vaults';
import { expect } from './app';
import { secondComputer } from './backups';
import { syncIn } from '../support/rounds';

export const syncFilesIn = (folder) =>
  fs
    .readdirSync(folder)
    .filter((name) => name.startsWith('sparekey-sync-'))
    .sort();

/** A computer called Laptop that syncs alone. */
export async function laptopWith(accounts, { folder = scratch(), ...options } = {}) {
  const made = await makeVault(accounts, options);
  await syncIn(made.vault, folder, 'Laptop');
  return { ...made, laptop: made.vault, folder };
}

/** Laptop, and Desktop in `home`. Each has heard from the other. */
export async function twoComputers(accounts, { folders = [scratch()], ...options } = {}) {
  const { laptop, folder, idOf } = await laptopWith(accounts, { folder: folders[0], ...options });
  const desktop = await secondComputer(laptop);
  await syncIn(desktop, folders.at(-1), 'Desktop');
  await laptop.catchUp();
  return { laptop, desktop, folder, idOf, home: desktop.place.home };
}

export async function save(vault, edit) {
  await vault.store.update(edit);
  await vault.catchUp();
}

/** Waits until the window's vault, as it is now, is its file in the folder. */
export function published({ home }, folder) {
  const vault = () => fs.readFileSync(join(home, 'vault.sparekey'));
  const isThere = () =>
    syncFilesIn(folder).some((name) => fs.readFileSync(join(folder, name)).equals(vault()));
  return expect.poll(isThere).toBe(true);
}

/** A user's home with these folders in it, as the environment of a launch. */
export function userHomeWith(...folders) {
  const home = scratch();
  for (const folder of folders) fs.mkdirSync(join(home, folder));
  return { HOME: home, USERPROFILE: home };
}

export const toast = (app) => app.page.locator('.toast');
export const pausedNotice = (app) => app.page.getByRole('complementary', { name: 'Sync is paused' });

export async function rename(app, issuer, to) {
  await app.accountMenu(issuer, /^Edit/);
  await app.submit('Service', to);
  await expect(app.dialog).toHaveCount(0);
}
