import { newRecoveryKey } from '../keys/recovery-key';
import { emptyVaultFile, openVaultFile } from './vault-file';

const TOKEN_COST = { memoryKib: 8, passes: 1, lanes: 1 };

/** Opens a throwaway vault in memory, so that the real unlock finds its libraries loaded and its code compiled. */
export async function warmUp(): Promise<void> {
  const password = 'only a warm-up';
  const { bytes } = await emptyVaultFile(password, (await newRecoveryKey()).recipient, 0, TOKEN_COST);
  await openVaultFile(bytes, password);
}
