import { createDecipheriv, createHash, pbkdf2Sync, scryptSync } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { whyNotCarried, writeExport } from '../../src/formats/write';
import { keyIdentity } from '../../src/otp/account';
import { A, account, anyAccount, B, C, read, YANDEX } from './accounts';

const now = 1_700_000_000_000;
const FORMATS = ['aegis', '2fas', 'ente', 'bitwarden', 'uris'] as const;
const UUID = expect.stringMatching(/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/);
const detailed = account({ issuer: 'Acme, Inc', groups: ['Work'], note: 'a, b', favourite: true });
const hotp = account({ type: 'hotp', secret: B, issuer: '', counter: 0 });
const steam = account({ type: 'steam', secret: C });

const textOf = async (format, accounts, password?) =>
  Buffer.from((await writeExport(format, accounts, { now, password })).bytes).toString();
const jsonOf = async (format, accounts, password?) => JSON.parse(await textOf(format, accounts, password));

function openGcm(key, nonce, data, tag) {
  const decipher = createDecipheriv('aes-256-gcm', key, nonce).setAuthTag(tag);
  return Buffer.concat([decipher.update(data), decipher.final()]);
}

test.each([
  [{}, 'aegis 2fas ente bitwarden uris google'],
  [{ algorithm: 'SHA512', digits: 8 }, 'aegis 2fas ente bitwarden uris google'],
  [{ algorithm: 'SHA384' }, '2fas uris'],
  [{ digits: 7 }, 'aegis 2fas ente bitwarden uris'],
  [{ digits: 10 }, 'aegis ente bitwarden uris'],
  [{ period: 60 }, 'aegis 2fas ente bitwarden uris'],
  [{ period: 45 }, 'aegis ente bitwarden uris'],
  [{ type: 'hotp' }, 'aegis 2fas ente uris google'],
  [{ type: 'steam' }, 'aegis 2fas ente bitwarden uris'],
  [{ issuer: 'STEAM' }, 'aegis 2fas bitwarden uris google'],
  [{ type: 'motp', pin: '1234' }, 'aegis uris'],
  [{ type: 'yandex', secret: YANDEX, pin: '1234' }, 'aegis uris'],
])('%j is carried by %s', (fields, carriers) => {
  const carrying = [...FORMATS, 'google' as const].filter(
    (format) => !whyNotCarried(format, account(fields)),
  );
  expect(carrying.join(' ')).toBe(carriers);
});

test.each(FORMATS)('%s: every account comes back with its key, or is listed', async (format) => {
  const accounts = fc.uniqueArray(anyAccount, { selector: (one) => one.secret, minLength: 1 });
  const property = fc.asyncProperty(accounts, async (all) => {
    const { bytes, skipped } = await writeExport(format, all, { now });
    const carried = all.filter((one) => !whyNotCarried(format, one));
    expect(skipped).toHaveLength(all.length - carried.length);
    if (carried.length === 0) return;
    const back = (await read(bytes)).accounts;
    // The other two need a title, and take the name for it when there is no issuer.
    if (format === '2fas' || format === 'bitwarden')
      expect(back.map(keyIdentity)).toEqual(carried.map(keyIdentity));
    else expect(back).toEqual(carried);
  });
  await fc.assert(property, { seed: 5, numRuns: 150 });
});

test.each(['aegis', 'ente'])('%s keeps groups, notes and favourites', async (format) => {
  expect((await read(await textOf(format, [detailed]))).accounts).toEqual([detailed]);
});

test('a format without encryption refuses a password instead of ignoring it', async () => {
  await expect(textOf('ente', [detailed], 'password')).rejects.toThrow(/cannot be encrypted/);
});

describe('Aegis', () => {
  test('plain has a null header', async () => {
    expect(await jsonOf('aegis', [hotp])).toMatchObject({
      version: 1,
      header: { slots: null, params: null },
    });
  });

  test('encrypted opens by the steps of its documentation', async () => {
    const { header, db } = await jsonOf('aegis', [detailed, hotp], 'café'.normalize('NFD'));
    const hex = (text) => Buffer.from(text, 'hex');
    const [slot] = header.slots;
    expect(header.slots).toMatchObject([{ type: 1, uuid: UUID, n: 32768, r: 8, p: 1, repaired: true }]);
    expect([slot.salt.length, slot.key.length]).toEqual([64, 64]);
    expect(slot.key_params.nonce).not.toBe(header.params.nonce);

    const key = scryptSync('café'.normalize('NFC'), hex(slot.salt), 32, { N: 32768, maxmem: 2 ** 26 });
    const master = openGcm(key, hex(slot.key_params.nonce), hex(slot.key), hex(slot.key_params.tag));
    const content = JSON.parse(
      openGcm(master, hex(header.params.nonce), Buffer.from(db, 'base64'), hex(header.params.tag)).toString(),
    );
    expect(content).toMatchObject({
      version: 3,
      groups: [{ uuid: UUID, name: 'Work' }],
      entries: [
        {
          type: 'totp',
          uuid: UUID,
          groups: [content.groups[0].uuid],
          info: { secret: A, algo: 'SHA1', digits: 6, period: 30 },
        },
        { type: 'hotp', uuid: UUID, issuer: '', name: 'ann', info: { counter: 0 } },
      ],
    });
    expect(content.entries[0].uuid).not.toBe(content.entries[1].uuid);
  });
});

describe('2FAS', () => {
  test('has the fields that the iOS app requires', async () => {
    const file = await jsonOf('2fas', [detailed, hotp, steam]);
    const icon = {
      selected: 'IconCollection',
      iconCollection: { id: 'a5b3fb65-4ec5-43e6-8ec1-49e24ca9e7ad' },
    };
    expect(file).toMatchObject({
      schemaVersion: 4,
      appOrigin: 'android',
      appVersionCode: expect.any(Number),
      appVersionName: expect.any(String),
      updatedAt: now,
      groups: [{ id: UUID, name: 'Work', isExpanded: true }],
      services: [
        {
          name: 'Acme, Inc',
          secret: A,
          updatedAt: now,
          icon,
          groupId: file.groups[0].id,
          otp: { tokenType: 'TOTP', algorithm: 'SHA1', source: 'Manual' },
        },
        { name: 'ann', order: { position: 1 }, otp: { tokenType: 'HOTP', counter: 0 } },
        { otp: { tokenType: 'STEAM', digits: 5 } },
      ],
    });
  });

  test('encrypts the services and the reference with one key and two nonces', async () => {
    const file = await jsonOf('2fas', [detailed], 'password');
    const [services, reference] = [file.servicesEncrypted, file.reference].map((packed) => {
      const [sealed, salt, nonce] = packed.split(':').map((part) => Buffer.from(part, 'base64'));
      const key = pbkdf2Sync('password', salt, 10_000, 32, 'sha256');
      return {
        salt,
        nonce,
        text: openGcm(key, nonce, sealed.subarray(0, -16), sealed.subarray(-16)).toString(),
      };
    });
    expect(file.services).toEqual([]);
    expect(JSON.parse(services.text)).toMatchObject([{ secret: A }]);
    expect(createHash('sha256').update(reference.text).digest('hex')).toBe(
      'cef0eb8ede32f858e3c6fbd8753d3f22093e57fc0d0f1f414dd97a0dba4c4d67',
    );
    expect(reference.salt).toEqual(services.salt);
    expect(reference.nonce).not.toEqual(services.nonce);
  });

  test('refuses a password that iOS cannot use', async () => {
    await expect(textOf('2fas', [detailed], 'café')).rejects.toThrow(/iOS/);
  });

  test('lists a second account with the same secret', async () => {
    const { skipped } = await writeExport(
      '2fas',
      [account({ digits: 9 }), detailed, account({ name: 'bob' })],
      { now },
    );
    expect(skipped).toEqual([
      { label: 'Acme (ann)', reason: expect.stringContaining('9 digits') },
      { label: 'Acme (bob)', reason: expect.stringContaining('same secret') },
    ]);
  });
});

test('Ente: begins with a link and has no raw comma', async () => {
  const text = await textOf('ente', [detailed, hotp, steam]);
  expect(text.split('\n').map((line) => /^otpauth:\/\/(\w+)/.exec(line)?.[1])).toEqual([
    'totp',
    'hotp',
    'steam',
  ]);
  expect(text).not.toContain(',');
});

test('Bitwarden: has only totp and steam:// links', async () => {
  const item = (totp) => ({
    id: UUID,
    name: expect.any(String),
    type: 1,
    favorite: expect.any(Boolean),
    login: { totp, username: 'ann' },
  });
  expect(await jsonOf('bitwarden', [detailed, hotp, steam])).toMatchObject({
    encrypted: false,
    items: [item(expect.stringMatching(/^otpauth:\/\/totp\/.*algorithm=SHA1/)), item(`steam://${C}`)],
  });
});
