// What the benchmarks need of the TypeScript sources, bundled so that plain Node can load it.
import { account, adding } from '../test/support/vaults';

export { writeUri } from '../src/otp/write-uri';
export { STANDARD_COST, newPasswordKey } from '../src/vault/keys/password-key';
export { removeScratch, scratch, scratchFile } from '../test/support/scratch';
export { account, makeVault, numbered, PASSWORD } from '../test/support/vaults';
export { startSync } from '../src/restore/join';
export { restoredFrom } from '../test/support/restoring';
export { TestDesktop } from '../test/support/desktop';

export const backUpTo = (vault, folder) => vault.backups.addFolder(folder);

/** All that follows a save: sync, if it is on, and the backups. */
export async function catchUp(vault) {
  const [{ problem }] = (await vault.catchUp()).destinations;
  if (problem ?? vault.sync.problems[0]) throw new Error('A backup or the sync has failed.');
}

export async function save(vault, number) {
  await vault.store.update(adding(account(number)));
  await catchUp(vault);
}

export const lookAtSyncFolder = (vault) => vault.sync.run();
export const countArrivals = (vault) => vault.sync.takeArrivals().length;
