import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { UnlockedVault } from '../../src/unlock/unlocked-vault';
import { makeAccount } from '../../src/otp/account';
import { importAccounts } from '../../src/vault/accounts/import';
import { encrypt } from '../../src/vault/file/age';
import { passwordRecipient } from '../../src/vault/keys/password-stanza';
import { newRecoveryKey } from '../../src/vault/keys/recovery-key';
import { emptyVaultFile } from '../../src/vault/file/vault-file';
import { scratch } from './scratch';

export const PASSWORD = 'plain walnut harbour';

// A vault carries its own cost, so the real code opens these too. Tests of the real cost make their own.
export const CHEAP = { memoryKib: 64, passes: 1, lanes: 1 };

/** The same account for the same number. */
export function account(number, changes = {}) {
  const secret = createHash('sha1').update(`account ${number}`).digest();
  return makeAccount({ issuer: `Service ${number}`, name: `user${number}@example.com`, secret, ...changes });
}

export const numbered = (count) => Array.from({ length: count }, (_, index) => account(index + 1));

export const adding =
  (...accounts) =>
  (contents, now) =>
    importAccounts(contents, accounts, now).contents;

export async function makeVault(accounts = [], { clock = Date.now, cost = CHEAP, password = PASSWORD } = {}) {
  const device = { home: join(scratch(), 'home'), clock };
  const { identity, recipient } = await newRecoveryKey();
  const file = await emptyVaultFile(password, recipient, clock(), cost);
  const vault = await UnlockedVault.install(device, file);
  await vault.store.update((contents, now) => importAccounts(contents, accounts, now).contents);
  const path = join(device.home, 'vault.sparekey');
  return {
    vault,
    store: vault.store,
    device,
    home: device.home,
    path,
    recoveryKey: identity,
    bytes: () => fs.readFileSync(path),
    idOf: (issuer) => vault.store.document.accounts.find((held) => held.issuer === issuer).id,
    /** What a new process would find. */
    reopened: async (credential = password) =>
      (await UnlockedVault.unlock(device, credential)).store.document,
  };
}

export const issuersIn = (document) => document.accounts.map(({ issuer }) => issuer).sort();

/** A file of the test's making, in any version and unchecked. */
export const sealAsIs = (document, passwordKey, recipient = document.recovery.recipient) =>
  encrypt(Buffer.from(JSON.stringify(document)), recipient, passwordRecipient(passwordKey));

/** An edit that adds an account of a type that only a later Sparekey knows. */
export const addingUnknown =
  (issuer, fields = {}) =>
  (contents) => ({
    ...contents,
    unknownAccounts: [
      ...(contents.unknownAccounts ?? []),
      { id: randomUUID(), type: 'future', issuer, name: 'ann', trashedAt: null, ...fields },
    ],
  });
