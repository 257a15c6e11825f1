import fs from 'node:fs/promises';
import { ifPresent } from '../../base/disk/disk-errors';
import { isSamePath } from '../../base/disk/platform';
import { realPath } from '../../base/disk/real-path';
import { Refusal } from '../../base/refusal';
import { shortList } from '../../messages/message';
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
  if (!existing.isFile()) throw new Refusal({ kind: 'backup.notAFile', path: target });
  const own = await ifPresent(realPath(vaultPath(home)));
  if (own !== undefined && isSamePath(process.platform, await realPath(target), own))
    throw new Refusal({ kind: 'backup.isTheVault' });
  if (force || existing.size === 0) return;

  const bytes = await readCopy(target);
  const earlier =
    typeof bytes === 'string'
      ? undefined
      : await openWithKey(bytes, vault.passwordKey).catch(() => undefined);
  if (earlier?.document.id !== vault.document.id)
    throw new Refusal({ kind: 'backup.otherFileThere', path: target }, 'unconfirmed');
  const held = new Set(vault.document.accounts.map(({ secret }) => secret));
  const lacking = earlier.document.accounts.filter(({ secret }) => !held.has(secret));
  if (lacking.length > 0)
    throw new Refusal(
      { kind: 'backup.fileHasAccounts', path: target, accounts: shortList(lacking.map(labelOf)) },
      'unconfirmed',
    );
  // A version 1 file cannot show that its notes are merely earlier ones.
  if (earlier.document.version > 1 && addsAnything(vault.document, earlier.document))
    throw new Refusal({ kind: 'backup.fileHasChanges', path: target }, 'unconfirmed');
}
