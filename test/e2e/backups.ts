// Backups and vaults in the states that a life on several computers leaves.
import fs from 'node:fs';
import { join } from 'node:path';
import { changePassword, replaceRecoveryKey } from '../../src/store/vault-changes';
import { BackupSet } from '../../src/backup/folders/backup-set';
import { restoreInto } from '../../src/restore/restore-into';
import { UnlockedVault } from '../../src/unlock/unlocked-vault';
import { editAccount } from '../../src/vault/accounts/edits';
import { newRecoveryKey } from '../../src/vault/keys/recovery-key';
import { releasedHome } from '../support/released-home';
import { scratch } from '../support/scratch';
import { secondComputer } from '../support/two-computers';
import { account, adding, makeVault, PASSWORD } from '../support/vaults';

export { secondComputer };

export const NEW_PASSWORD = 'a later password';

export const unlockHome = (home, credential = PASSWORD) =>
  UnlockedVault.unlock({ home, clock: Date.now }, credential);

export function backUp(vault, folder, name) {
  fs.writeFileSync(join(folder, name), vault.store.file.bytes);
  return join(folder, name);
}

/**
 * Six files. Service 1 is under NEW_PASSWORD, Service 2 only under the earlier one, and Service 3 only in a file that
 * iCloud has evicted until `download` is called.
 */
export async function untidyFolder() {
  const folder = join(scratch(), 'Backups');
  fs.mkdirSync(folder);
  const { vault, store, recoveryKey } = await makeVault([account(1)]);
  const other = await secondComputer(vault);
  await other.store.update(adding(account(2)));
  backUp(other, folder, 'earlier.sparekey');
  await changePassword(store, NEW_PASSWORD);
  backUp(vault, folder, 'later.sparekey');
  backUp(vault, folder, 'later copy, renamed');
  fs.truncateSync(backUp(vault, folder, 'cut-off.sparekey'), 700);
  fs.writeFileSync(join(folder, 'empty.sparekey'), '');
  await store.update(adding(account(3)));
  const stub = join(folder, '.evicted.sparekey.icloud');
  fs.writeFileSync(stub, 'stub');
  const download = () => {
    fs.rmSync(stub);
    backUp(vault, folder, 'evicted.sparekey');
  };
  return { folder, recoveryKey, download };
}

/** Two computers have each replaced the recovery key, and one of them the password too. */
export async function disputedFolder() {
  const folder = scratch();
  const { vault } = await makeVault([account(1)]);
  const other = await secondComputer(vault);
  const [ours, theirs] = [await newRecoveryKey(), await newRecoveryKey()];
  await replaceRecoveryKey(vault.store, ours.recipient, PASSWORD);
  await replaceRecoveryKey(other.store, theirs.recipient, NEW_PASSWORD);
  backUp(vault, folder, 'ours.sparekey');
  backUp(other, folder, 'theirs.sparekey');
  return { folder, replacedKeys: [ours.identity, theirs.identity] };
}

export async function mergeInto(vault, path, ...credentials) {
  const backups = await BackupSet.at(path);
  for (const credential of credentials) await backups.tryCredential(credential);
  await restoreInto(vault.store, backups);
}

export const RIVAL_SETTINGS = [{ digits: 8 }, { algorithm: 'SHA256', period: 60 }];

/** Two computers have given the first account different code settings. */
export async function vaultInConflict(accounts) {
  const made = await makeVault(accounts);
  const other = await secondComputer(made.vault);
  const id = made.idOf(accounts[0].issuer);
  await made.store.update(editAccount(id, RIVAL_SETTINGS[0]));
  await other.store.update(editAccount(id, RIVAL_SETTINGS[1]));
  await mergeInto(made.vault, backUp(other, scratch(), 'other.sparekey'), PASSWORD);
  return made;
}

/** The first release's data folder after a restore of all its backups, which hold earlier drafts of a note. */
export async function homeWithOlderNotes() {
  const { home, backupFolder, expected } = releasedHome();
  const vault = await unlockHome(home, expected.password);
  await mergeInto(vault, backupFolder, expected.password, expected.earlierPassword);
  return { home, expected };
}

/** Makes the app's reading of one file wait, as on a slow drive. Returns what lets it go on. */
export async function holdReading(app, path) {
  await app.main((_electron, held) => {
    const files = process.getBuiltinModule?.('fs/promises') ?? process.mainModule.require('fs/promises');
    const { readFile } = files;
    const released = new Promise((resolve) => (globalThis.releaseReading = resolve));
    files.readFile = async (file, ...rest) => {
      if (file === held) await released;
      return readFile(file, ...rest);
    };
  }, path);
  return () => app.main(() => globalThis.releaseReading());
}
