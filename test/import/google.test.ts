import { describe, expect, test } from 'vitest';
import { readQrTexts } from '../../src/import/links/qr-texts';
import { writeGoogleCodes } from '../../src/export/write';
import { A_BYTES, account, read } from './accounts';
import { inEnglish } from '../support/english';

const field = (number, bytes) => [(number << 3) | 2, bytes.length, ...bytes];
const entry = (...numbers) =>
  field(1, [
    ...field(1, A_BYTES),
    ...field(2, Buffer.from('Acme:ann')),
    ...field(3, Buffer.from('Acme')),
    ...numbers,
  ]);
const code = (...bytes) =>
  `otpauth-migration://offline?data=${encodeURIComponent(Buffer.from(bytes).toString('base64'))}`;
const payloadOf = (text) => Buffer.from(new URL(text).searchParams.get('data'), 'base64');

describe('reading', () => {
  test('takes defaults, settings, unknown fields and a negative batch id', () => {
    const minusTwo = [0xfe, ...Array(8).fill(0xff), 1];
    const text = code(
      ...entry(),
      ...entry(0x20, 3, 0x28, 2, 0x30, 1, 0x38, 9, ...field(8, [1])),
      0x10,
      2,
      0x18,
      3,
      0x20,
      1,
      0x28,
      ...minusTwo,
    );
    expect(inEnglish(readQrTexts([text]))).toMatchObject({
      format: 'Google Authenticator',
      accounts: [account(), account({ type: 'hotp', algorithm: 'SHA512', digits: 8, counter: 9 })],
      googleParts: [{ batchId: -2, index: 1, size: 3 }],
      warnings: [],
    });
  });

  test('skips MD5 and unknown values', () => {
    const reading = readQrTexts([
      code(...entry(0x20, 4), ...entry(0x28, 3), ...entry(0x30, 7), ...entry(), 0x10, 1),
    ]);
    expect(reading.accounts).toEqual([account()]);
    expect(reading.skipped).toHaveLength(3);
  });

  test.each(['+', '%2B', ' ', '-', '%252B'])('takes a plus written as %j', async (plus) => {
    const text = `otpauth-migration://offline?data=Ch0KCnNw${plus.repeat(8)}a3kSA2FubhoEQWNtZSABKAEwAhABGAEgACgF`;
    expect((await read(text)).accounts).toEqual([account({ secret: 'ONYPX3567PX3423Z' })]);
  });

  test('a code cut anywhere in its accounts gives no other secret, and says so', () => {
    const bytes = [...entry(), ...entry()];
    for (let length = 0; length <= bytes.length; length++) {
      const { accounts, skipped, warnings } = readQrTexts([code(...bytes.slice(0, length))]);
      for (const found of accounts) expect(found).toEqual(account());
      expect(skipped.length + warnings.length).toBe(1);
    }
  });
});

describe('writing', () => {
  test('writes every setting, and the batch index even when it is 0', () => {
    const [{ text }] = writeGoogleCodes([account()]).codes;
    const fields = [
      ...field(1, A_BYTES),
      ...field(2, Buffer.from('ann')),
      ...field(3, Buffer.from('Acme')),
      0x20,
      1,
      0x28,
      1,
      0x30,
      2,
    ];
    const expected = [...field(1, fields), 0x10, 1, 0x18, 1, 0x20, 0, 0x28];
    expect([...payloadOf(text).subarray(0, expected.length)]).toEqual(expected);
  });

  test('puts ten accounts in a code, and one batch id in all', () => {
    const { codes } = writeGoogleCodes(
      Array.from({ length: 21 }, (_, index) => account({ name: `${index}` })),
    );
    const { googleParts } = readQrTexts(codes.map(({ text }) => text));
    expect(codes.map(({ accounts }) => accounts.length)).toEqual([10, 10, 1]);
    expect(googleParts).toMatchObject(
      [0, 1, 2].map((index) => ({ index, size: 3, batchId: googleParts[0].batchId })),
    );
  });

  test('keeps codes small when labels are long, and lists an account that fits in none', () => {
    const long = Array.from({ length: 10 }, () => account({ name: 'ключ'.repeat(30) }));
    const { codes, skipped } = writeGoogleCodes([...long, account({ name: 'x'.repeat(2000) })]);
    expect(Math.max(...codes.map(({ text }) => text.length))).toBeLessThanOrEqual(900);
    expect(codes.flatMap(({ accounts }) => accounts)).toEqual(long);
    expect(inEnglish(skipped)).toMatchObject([{ reason: expect.stringContaining('too long') }]);
  });
});
