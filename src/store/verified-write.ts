import fs from 'node:fs/promises';
import { writeAtomically } from '../base/atomic-write';
import { Refusal } from '../base/refusal';
import { unseal } from '../vault/envelope';
import type { VaultFile } from '../vault/vault-file';

/** Writes a vault or backup, which takes its name only after it has been read back, decrypted and compared. */
export function writeVerified(
  path: string,
  file: VaultFile,
  beforeRename?: () => Promise<void>,
): Promise<void> {
  return writeAtomically(path, file.bytes, async (temporary) => {
    const stored = await fs.readFile(temporary);
    const plaintext = await unseal(stored, file.passwordKey).catch(() => undefined);
    if (!plaintext || Buffer.compare(plaintext, file.plaintext) !== 0) {
      throw new Refusal(
        `${path} did not read back as it was written; the disk may be failing, so use another.`,
      );
    }
    await beforeRename?.();
  });
}
