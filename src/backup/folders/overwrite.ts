import fs from 'node:fs/promises';
import { ifPresent } from '../../base/disk/disk-errors';
import { isSamePath } from '../../base/disk/platform';
import { realPath } from '../../base/disk/real-path';
import { Refusal } from '../../base/refusal';
import { listed } from '../../base/wording';
import { labelOf } from '../../otp/account';
import { vaultPath } from '../../store/home';
import { readCopy } from '../../store/read-copy';
import { addsAnything } from '../../vault/merge/recover';
import { openWithKey, type VaultFile } from '../../vault/file/vault-file';

/**
 * Throws unless a backup may take the place of `target`. Without `force`, the only file that may go is an earlier backup
 * of this vault with no secret or edit that the vault lacks; the Refusal's code is then `unconfirmed`.
 */
export async function checkOverwrite(
  target: string,
  vault: VaultFile,
  home: string,
  force: boolean,
): Promise<void> {
  const existing = await ifPresent(fs.stat(target));
  if (!existing) return;
  if (!existing.isFile()) throw new Refusal(`${target} is not an ordinary file; name a file for the backup.`);
  const own = await ifPresent(realPath(vaultPath(home)));
  if (own !== undefined && isSamePath(process.platform, await realPath(target), own))
    throw new Refusal('That is the vault itself; choose another place for the backup.');
  if (force || existing.size === 0) return;

  const bytes = await readCopy(target);
  const earlier =
    typeof bytes === 'string'
      ? undefined
      : await openWithKey(bytes, vault.passwordKey).catch(() => undefined);
  if (earlier?.document.id !== vault.document.id)
    throw new Refusal(
      `${target} exists and is not a backup under this password; choose another name.`,
      'unconfirmed',
    );
  const held = new Set(vault.document.accounts.map(({ secret }) => secret));
  const lacking = earlier.document.accounts.filter(({ secret }) => !held.has(secret));
  // A version 1 file cannot show that its notes are merely earlier ones.
  const hasOtherEdits = earlier.document.version > 1 && addsAnything(vault.document, earlier.document);
  if (lacking.length === 0 && !hasOtherEdits) return;
  const what =
    lacking.length > 0
      ? `accounts that this vault lacks (${listed(lacking.map(labelOf))})`
      : 'changes that this vault lacks';
  throw new Refusal(`${target} holds ${what}; restore it first, or choose another name.`, 'unconfirmed');
}
