// The calls that the app and the command line make, and a forger's.
import { BackupSet } from '../../src/backup/folders/backup-set';
import { restoreInto as restoreIntoStore } from '../../src/restore/restore-into';
import { planRestore, restoreAsVault as carryOut } from '../../src/restore/restore-as-vault';
import { UnlockedVault } from '../../src/unlock/unlocked-vault';
import { conflictOf } from '../../src/vault/accounts/conflicts';
import { newPasswordKey } from '../../src/vault/keys/password-key';
import { emptyVaultFile, openVaultFile, sealPasswordKey } from '../../src/vault/file/vault-file';
import { adding, sealAsIs } from '../support/vaults';

const FAR_AHEAD = Date.UTC(2099, 0);

export const unlock = (place, password) => UnlockedVault.unlock(place, password);
export const settingsConflict = (account) => conflictOf(account)?.settings.length > 0;

export async function firstVault(password, recipient, now, version, accounts) {
  const { document, passwordKey } = await emptyVaultFile(password, recipient, now);
  return sealAsIs({ ...adding(...accounts)(document, now), version }, passwordKey);
}

async function open(path, credentials) {
  const backups = await BackupSet.at(path);
  for (const credential of credentials) await backups.tryCredential(credential).catch(() => undefined);
  return backups;
}

export async function restoreAsVault(place, path, credentials, choosePassword) {
  const backups = await open(path, credentials);
  const plan = await planRestore(place, backups);
  await carryOut(place, plan, { newPassword: plan.password === 'disputed' ? choosePassword() : undefined });
  return { ...plan, unopened: backups.unopened.length, recoveryKey: plan.newRecoveryKey?.identity };
}

export async function restoreInto(vault, path, credentials) {
  const backups = await open(path, credentials);
  return { ...(await restoreIntoStore(vault.store, backups)), unopened: backups.unopened.length };
}

/** With an old file and its credential, and with whatever is public or can be guessed about the victim's keys. */
export async function forge(bytes, stolen, own, victim) {
  const { document, passwordKey } = await openVaultFile(bytes, stolen);
  const key = own.password ? await newPasswordKey(own.password) : passwordKey;
  const recipient = own.recipient ?? victim.document.recovery.recipient;
  const [, salt] = /sparekey-argon2id (\S+)/.exec(victim.bytes.toString('latin1'));
  const keys = {
    recovery: { recipient, setAt: FAR_AHEAD },
    password: { sealedKey: await sealPasswordKey(key, recipient), setAt: FAR_AHEAD },
    retired: [{ salt, hash: '0'.repeat(64) }],
  };
  return sealAsIs({ ...document, ...keys, savedAt: FAR_AHEAD, accounts: [], tombstones: [] }, key);
}
