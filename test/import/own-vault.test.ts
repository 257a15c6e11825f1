import { expect, test } from 'vitest';
import { FORMAT_VERSION } from '../../src/vault/document';
import { A, account, B, read } from './accounts';

const decrypted = {
  format: 'sparekey',
  version: FORMAT_VERSION,
  accounts: [
    { type: 'totp', issuer: 'Acme', name: 'ann', secret: A },
    { type: 'future', issuer: 'Later', name: 'ann', secret: B },
  ],
};

test('a decrypted vault of this version is read, and an account of a later type is listed', async () => {
  expect(await read(decrypted)).toMatchObject({
    accounts: [account()],
    skipped: [{ label: 'Later (ann)' }],
  });
});
