// Computers that sync through one folder, for the window to be one of them.
import fs from 'node:fs';
import { join } from 'node:path';
import { changePassword, replaceRecoveryKey } from '../../src/store/vault-changes';
import { STANDARD_COST } from '../../src/vault/keys/password-key';
import { newRecoveryKey } from '../../src/vault/keys/recovery-key';
import { scratch } from '../support/scratch';
import { twoComputers } from '../support/two-computers';
import { CHEAP, numbered, PASSWORD } from '../support/vaults';
import { expect } from './app';
import { NEW_PASSWORD } from './backups';

export { laptopWith, save, twoComputers } from '../support/two-computers';

export const syncFilesIn = (folder) =>
  fs
    .readdirSync(folder)
    .filter((name) => name.startsWith('sparekey-sync-'))
    .sort();

/** Gives the keys that `change` makes a cheap derivation: in a dispute, the window tries each password on each key. */
export async function cheaply(change) {
  const standard = { ...STANDARD_COST };
  Object.assign(STANDARD_COST, CHEAP);
  await change().finally(() => Object.assign(STANDARD_COST, standard));
}

/** Desktop has changed to NEW_PASSWORD, while Laptop has replaced the recovery key. */
export async function disputingComputers() {
  const computers = await twoComputers(numbered(1));
  const { recipient } = await newRecoveryKey();
  await cheaply(() => changePassword(computers.desktop.store, NEW_PASSWORD));
  await cheaply(() => replaceRecoveryKey(computers.laptop.store, recipient, PASSWORD));
  await computers.laptop.catchUp();
  return computers;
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
