// The file of stored-key.ts. The lock screen reads it before any cryptography is loaded.
import { join } from 'node:path';
import * as z from 'zod';
import { readState } from '../base/disk/state-file';

const storedKeyShape = z.object({
  vaultId: z.string(),
  computerId: z.string(),
  /** What the keyring needs to give its key back. */
  receipt: z.string(),
  args: z.array(z.string()),
  wrapped: z.string(),
});
export type StoredKey = z.infer<typeof storedKeyShape>;

export const storedKeyPath = (home: string): string => join(home, 'stored-key.json');

export function readStoredKey(home: string): Promise<StoredKey | undefined> {
  return readState(storedKeyPath(home), storedKeyShape).catch(() => undefined);
}
