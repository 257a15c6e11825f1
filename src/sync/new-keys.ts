// What to do about files under keys that this computer does not know.
import { join } from 'node:path';
import { Refusal, unlessRuntime } from '../base/refusal';
import { readCopy } from '../store/read-copy';
import { chooseKeys } from '../vault/keys/choose-keys';
import { Combination } from '../vault/file/combination';
import type { TypedKeys } from '../vault/keys/credential';
import { keyHash, retires, standingOf, type KeySet } from '../vault/keys/key-sets';
import { saltOf } from '../vault/keys/password-key';
import type { RecoveryKey } from '../vault/keys/recovery-key';
import { openVaultFile, type VaultFile } from '../vault/file/vault-file';
import { inFolder } from './read-file';
import type { SyncState } from './state';

// Each costs a key derivation, and anyone who can write to the folder can make more.
const MOST_SALTS = 8;

export interface KeyPlan {
  keys: KeySet;
  /** Set when two computers each changed the keys. The user must see it before it is used. */
  newRecoveryKey?: RecoveryKey;
  disputed: boolean;
  warnings: string[];
}

/** Those of the files that one of the credentials opens. */
export async function openClaimed(
  state: SyncState,
  names: readonly string[],
  typed: readonly TypedKeys[],
): Promise<Combination> {
  const salts = [...new Set(names.map((name) => state.files[name]?.claim))].slice(0, MOST_SALTS);
  const opened = new Combination();
  for (const name of names.filter((each) => salts.includes(state.files[each]?.claim))) {
    const bytes = await inFolder(state.folder, () => readCopy(join(state.folder, name)));
    let file: VaultFile | undefined;
    for (const credential of typed) {
      if (typeof bytes !== 'string') file ??= await openVaultFile(bytes, credential).catch(unlessRuntime);
    }
    if (file?.document.id === state.vaultId) opened.add(file);
  }
  return opened;
}

/** The one set that has followed the vault's, by the proof that only a holder of the vault's key can give. */
export function successorIn(opened: Combination, vault: KeySet): KeyPlan | undefined {
  const [only, another] = standingOf<KeySet>([vault, ...opened.keySets]).inForce;
  if (!only || another || only === vault || !retires(only, vault)) return undefined;
  const changed = [
    only.document.password.setAt !== vault.document.password.setAt && 'password',
    only.document.recovery.recipient !== vault.document.recovery.recipient && 'recovery key',
  ].filter((what) => what !== false);
  const warnings = changed.map(
    (what) =>
      `This computer now has the ${what} that was set on another one; the old one opens only older backups.`,
  );
  return { keys: only, disputed: false, warnings };
}

/** Two computers that both end a dispute start the next one. So after that, only the one with the lowest hash tries again. */
export function shouldWait(opened: Combination, vault: KeySet, { settledSalt }: SyncState): boolean {
  const own = keyHash(vault.passwordKey);
  return (
    settledSalt === saltOf(vault.passwordKey) &&
    opened.keySets.some(({ passwordKey }) => keyHash(passwordKey) < own)
  );
}

/** For keys that were changed both here and elsewhere. Throws `password-needed` unless a typed password can be kept. */
export async function settleDispute(
  opened: Combination,
  vault: VaultFile,
  typed: readonly TypedKeys[],
  now: number,
): Promise<KeyPlan> {
  const { keys, password, newRecoveryKey } = await chooseKeys(opened.with(vault).keySets, typed, now);
  if (password !== 'typed') {
    throw new Refusal(
      'The keys were changed on two computers at once; also give the password that was set last, or first set a new one here.',
      'password-needed',
    );
  }
  const warning =
    'The keys were changed on two computers at once. The vault now has the newest password that you gave';
  return {
    keys,
    newRecoveryKey,
    disputed: true,
    warnings: [`${warning}${newRecoveryKey ? ', and a new recovery key' : ''}.`],
  };
}
