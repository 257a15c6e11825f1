// The files in fixtures/vaults stand for every vault and backup that users hold. Never write them again.
import { createDecipheriv } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { argon2id } from '@noble/hashes/argon2.js';
import { Decrypter } from 'age-encryption';
import { describe, expect, test } from 'vitest';
import { conflictOf } from '../../src/vault/accounts/conflicts';
import { factsOn } from '../../src/vault/facts';
import { merge } from '../../src/vault/merge/merge';
import { openVaultFile } from '../../src/vault/file/vault-file';
import { commandLine } from '../support/cli';
import { ageDecrypt } from '../support/peers';
import { fixture, readJson, scratchFile } from '../support/scratch';
import { account, issuersIn, makeVault, PASSWORD } from '../support/vaults';

const frozen = (name) => fixture('vaults', `${name}.sparekey`);
const open = async (name, credential) =>
  (await openVaultFile(fs.readFileSync(frozen(name)), credential)).document;
const asInFile = ({ accounts, unknownAccounts = [], ...rest }) => ({
  ...rest,
  accounts: [...accounts, ...unknownAccounts],
});

describe.each(['version-1', 'version-2', 'version-3'])('%s', (name) => {
  const { password, recoveryKey, document, codes, at } = readJson(fixture('vaults', `${name}.json`));

  test('opens whole with its password, its recovery key, and age', async () => {
    expect(asInFile(await open(name, password))).toEqual(document);
    expect(asInFile(await open(name, recoveryKey))).toEqual(document);
    expect(ageDecrypt(frozen(name), scratchFile(recoveryKey))).toEqual(document);
  });

  test('restores, gives its codes, and takes a save', async () => {
    const cli = commandLine(undefined, recoveryKey);
    await cli.json(['restore', frozen(name)]);
    expect(await cli.json(['code', '--at', String(at)])).toEqual(codes);
    await cli.json(['import', '-'], { input: 'otpauth://totp/Later?secret=JBSWY3DPEHPK3PXP' });
    const inUse = document.accounts.filter(({ trashedAt }) => trashedAt === null);
    expect(await commandLine(cli.home, password).json(['list'])).toHaveLength(inUse.length + 1);
  });

  test('is not changed by merging it with itself', async () => {
    const opened = await open(name, recoveryKey);
    expect(merge(opened, structuredClone(opened))).toBe(opened);
  });
});

test('version 2 keeps its conflicts, and the ids of its unedited fields', async () => {
  const document = await open('version-2', readJson(fixture('vaults', 'version-2.json')).password);
  const conflicts = Object.fromEntries(document.accounts.map((held) => [held.issuer, conflictOf(held)]));
  expect(conflicts).toMatchObject({
    銀行: { settings: [{ digits: 8, period: 30 }] },
    'Service 11': { notes: ['an older draft'] },
  });

  const renamed = document.accounts.find(({ issuer }) => issuer === 'Renamed');
  const { edits, importedAs, ...rest } = renamed;
  const original = {
    ...rest,
    ...importedAs,
    note: 'two\nlines',
    favourite: false,
    changedAt: edits.origins[renamed.id],
  };
  expect(merge(document, { accounts: [original], tombstones: [] })).toBe(document);
});

test('version 3 keeps its facts, and what a later release has added, through a save', async () => {
  const { recoveryKey, document } = readJson(fixture('vaults', 'version-3.json'));
  const cli = commandLine(undefined, recoveryKey);
  await cli.json(['restore', frozen('version-3')]);
  await cli.json(['import', '-'], { input: 'otpauth://totp/Later?secret=JBSWY3DPEHPK3PXP' });
  const saved = ageDecrypt(join(cli.home, 'vault.sparekey'), scratchFile(recoveryKey));
  expect(saved).toMatchObject({ facts: document.facts, accounts: expect.arrayContaining(document.accounts) });
  expect(factsOn(saved, 'forgotten', '0badf00d')).toEqual([{ serial: 1_700_000_000_000 }]);
});

test('a password over 64 bytes counts in full', async () => {
  const long = '0123456789'.repeat(10);
  expect(issuersIn(await open('long-password', long))).toEqual(['Service 1']);
  for (const other of [long.slice(0, 64), `${long.slice(0, -1)}x`]) {
    await expect(open('long-password', other)).rejects.toMatchObject({ code: 'wrong-password' });
  }
});

test.each(['caf\u00e9-ключ', 'cafe\u0301-ключ'])(
  'a password opens in either Unicode form: %s',
  async (typed) => {
    expect(issuersIn(await open('unicode-password', typed))).toEqual(['Service 1']);
  },
);

test('docs/reference/vault-format.md is enough to open a vault by password, with another Argon2', async () => {
  const decrypter = new Decrypter();
  decrypter.addIdentity({
    unwrapFileKey(stanzas) {
      const { args, body } = stanzas.find((stanza) => stanza.args[0] === 'sparekey-argon2id');
      const [m, t, p] = args.slice(2).map(Number);
      const key = argon2id(PASSWORD, Buffer.from(args[1], 'base64'), { m, t, p, dkLen: 32, version: 0x13 });
      const gcm = createDecipheriv('aes-256-gcm', key, body.subarray(0, 12));
      gcm.setAAD(Buffer.from(args.join(' '))).setAuthTag(body.subarray(28));
      return Buffer.concat([gcm.update(body.subarray(12, 28)), gcm.final()]);
    },
  });
  expect(await decrypter.decrypt((await makeVault([account(1)])).bytes(), 'text')).toContain(
    account(1).secret,
  );
});
