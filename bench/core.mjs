// What the benchmarks need of the TypeScript sources, bundled so that plain Node can load it.
import { account, adding } from '../test/support/vaults';

export { writeUri } from '../src/otp/write-uri';
export { STANDARD_COST, newPasswordKey } from '../src/vault/keys/password-key';
export { removeScratch, scratch, scratchFile } from '../test/support/scratch';
export { account, makeVault, numbered, PASSWORD } from '../test/support/vaults';
export { backUpTo, syncIn as startSync } from '../test/support/rounds';
export { restoredFrom } from '../test/support/restoring';
export { TestDesktop } from '../test/support/desktop';

/** All that follows a save: sync, if it is on, and the backups. */
export async function catchUp(vault) {
  const { destinations, problems } = await vault.catchUp();
  if (destinations[0].problem ?? problems[0]) throw new Error('A backup or the sync has failed.');
}

export async function save(vault, number) {
  await vault.store.update(adding(account(number)));
  await catchUp(vault);
}

export const lookAtSyncFolder = (vault) => vault.hasNews();
export const countArrivals = (vault) => vault.sync.takeArrivals().length;
