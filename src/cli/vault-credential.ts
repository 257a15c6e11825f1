import { BrokenVault, noVaultYet, vaultPresence } from '../unlock/presence';
import { readingsOf, type Credential } from '../vault/keys/credential';
import type { Invocation } from './command';
import { getCredential, noteMisreading } from './passwords';

export async function vaultCredential({ options, device }: Invocation): Promise<Credential> {
  const presence = await vaultPresence(device.home);
  if (presence === 'missing') throw new BrokenVault(device.home);
  if (presence === 'none') throw await noVaultYet(device.home);
  return getCredential(options, 'password-file', "The vault's password");
}

/** The reading that opened a vault or file, with advice if it was a misreading. */
export function acceptReading(credential: Credential, reading: number): string {
  const opened = readingsOf(credential)[reading] ?? '';
  noteMisreading(credential, opened);
  return opened;
}
