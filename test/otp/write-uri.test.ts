import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseUri } from '../../src/otp/uri';
import { writeUri } from '../../src/otp/write-uri';
import { A, account, anyAccount } from '../import/accounts';

const SETTINGS = 'algorithm=SHA1&digits=6&period=30';

test('is strict', () => {
  expect(writeUri(account({ issuer: 'A&B (x)', name: 'a:b,c', algorithm: 'sha256' }))).toBe(
    `otpauth://totp/A%26B%20%28x%29:a%3Ab%2Cc?secret=${A}&issuer=A%26B%20%28x%29&algorithm=SHA256&digits=6&period=30`,
  );
});

test('takes a label with half a surrogate pair', () => {
  expect(parseUri(writeUri(account({ name: 'a\ud83d' }))).name).toBe('a\ufffd');
});

test('without a name, the label is the issuer and has no colon for Aegis to show', () => {
  expect(writeUri(account({ name: '' }))).toBe(`otpauth://totp/Acme?secret=${A}&issuer=Acme&${SETTINGS}`);
});

test('the label is never empty, which Google Authenticator refuses', () => {
  expect(writeUri(account({ issuer: '', name: '' }))).toBe(
    `otpauth://totp/Unnamed%20account?secret=${A}&${SETTINGS}`,
  );
});

test.each([{ name: 'who?' }, { issuer: 'Why?' }, { issuer: '', name: 'a?b=c' }])(
  'an app that decodes the link before it splits it still finds the key of %j',
  (labels) => {
    const { searchParams } = new URL(decodeURIComponent(writeUri(account({ ...labels, digits: 8 }))));
    expect(Object.fromEntries(searchParams)).toMatchObject({ secret: A, digits: '8', period: '30' });
  },
);

test('nothing follows an mOTP secret, since Stratum would take it for part of the secret', () => {
  expect(writeUri(account({ type: 'motp', secret: Buffer.from('e3152afe', 'hex'), pin: '1234' }))).toBe(
    'motp://Acme:ann?issuer=Acme&pin=1234&secret=e3152afe',
  );
});

test.each([{ issuer: 'Steam' }, { issuer: '', name: 'steam' }])(
  'five-digit TOTP named %j says that it is not Steam',
  (labels) => {
    expect(writeUri(account({ ...labels, digits: 5 }))).toMatch(/&encoder=none$/);
  },
);

test('round-trips every kind and any label', () => {
  const named = (one) => ({ ...one, name: one.name || one.issuer || 'Unnamed account' });
  const roundTrip = fc.property(anyAccount, (original) => {
    const uri = writeUri(original);
    expect(uri).toMatch(/^[\w:/?&=%.~-]+$/);
    const back = parseUri(uri);
    expect(named(back)).toEqual(named(original));
    if (original.name) expect(back).toEqual(original);
  });
  fc.assert(roundTrip, { seed: 1, numRuns: 3000 });
});
