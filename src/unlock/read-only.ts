import type { Message } from '../messages/message';
import { describeConflictCopies, findConflictCopies } from '../store/repair/conflict-copies';
import type { Device } from '../store/home';
import { TypedKeys, type Credential } from '../vault/keys/credential';
import type { VaultDocument } from '../vault/document';
import { openVaultFile, type Unlocker } from '../vault/file/vault-file';
import { openStore } from './open-store';

export interface ReadVault {
  document: VaultDocument;
  reading: number;
  notices: Message[];
  problems: Message[];
}

/** Opens and checks the vault as `UnlockedVault.unlock` does, but loads neither backups nor sync, so it cannot be changed. */
export async function readVault(device: Device, credential: Credential): Promise<ReadVault> {
  const typed = new TypedKeys(credential);
  const open: Unlocker = (bytes) => openVaultFile(bytes, typed);
  const { store, reading } = await openStore(device, open);
  const [copies] = await Promise.all([
    findConflictCopies(device.home, store.file.passwordKey),
    store.checkAgainstHistory(open),
  ]);
  const { document } = store;
  const problems = [...store.problems, ...describeConflictCopies(copies, document).problems];
  return { document, reading, notices: store.takeNotices(), problems };
}
