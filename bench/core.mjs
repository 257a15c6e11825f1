// What the benchmarks need of the TypeScript sources, bundled so that plain Node can load it.
export { writeUri } from '../src/otp/write-uri';
export { STANDARD_COST, newPasswordKey } from '../src/vault/keys/password-key';
export { removeScratch, scratch, scratchFile } from '../test/support/scratch';
export { account, adding, makeVault, numbered, PASSWORD } from '../test/support/vaults';
export { startSync } from '../src/restore/join';
export { restoredFrom } from '../test/support/restoring';
export { TestDesktop } from '../test/support/desktop';
