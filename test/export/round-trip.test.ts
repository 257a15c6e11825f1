// What Sparekey exports reads back equal, for every receiving app and for paper.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readQrTexts } from '../../src/import/links/qr-texts';
import { readExport } from '../../src/import/read';
import { APP_NAMES, encryptionOf } from '../../src/export/receivers/receiving-apps';
import { sortOut, writeGoogleCodes, writeLink } from '../../src/export/write';
import { labelOf, labelText, makeAccount } from '../../src/otp/account';
import { buildExport } from '../../src/export/export';
import { appView } from '../../src/export/export-formats';
import { anyAccount } from '../import/accounts';
import { zbarimg } from '../support/peers';

const now = 1_700_000_000_000;
const KEEP_DETAILS = ['aegis', 'proton', 'stratum', 'ente'];
const KEEP_NOTES = [...KEEP_DETAILS, 'bitwarden', 'keepassxc'];

const PIECES = [...'=+-@\'",;:|?#&%\\<>\t\r\n\0 ', 'a', 'none', 'Steam', 'é', '\u202e', '🔐', ']]>', '%3F'];
const nastyText = fc.oneof(
  fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((pieces) => pieces.join('')),
  fc.string({ unit: 'binary', maxLength: 8 }),
);
const USUAL = { algorithm: 'SHA1', digits: 6, period: 30, counter: 7 };

// Most get the usual settings, or the strict apps would be given almost nothing.
const nastyAccount = fc
  .tuple(
    anyAccount,
    fc.constantFrom({}, USUAL, { ...USUAL, type: 'totp' }, { ...USUAL, type: 'totp' }),
    fc.record({ issuer: nastyText, name: nastyText }, { requiredKeys: [] }),
    fc.record({ note: nastyText, groups: fc.array(nastyText, { maxLength: 2 }), favourite: fc.boolean() }),
  )
  .map((parts) => makeAccount(Object.assign({}, ...parts)));

const someAccounts = (maxLength) =>
  fc.uniqueArray(nastyAccount, { selector: ({ secret }) => secret, minLength: 1, maxLength, size: 'max' });

/** An empty label may come back as what Sparekey shows for the account, since several apps need one. */
function expectEqual(format, back, written) {
  expect(back).toHaveLength(written.length);
  for (const [index, original] of written.entries()) {
    const { issuer, name, note, groups, favourite, ...key } = original;
    expect(back[index]).toMatchObject({
      ...key,
      ...(KEEP_NOTES.includes(format) && { note }),
      ...(format === 'apple' && { note: note.replace(/\r\n?/g, '\n').trim() }),
      ...(KEEP_DETAILS.includes(format) && { groups, favourite }),
    });
    // Bitwarden's steam:// link has no label.
    const bySteamLink = format === 'bitwarden' && key.type === 'steam' ? ['Steam'] : [];
    expect(issuer ? [issuer] : ['', labelText(original), ...bySteamLink]).toContain(back[index].issuer);
    expect(name ? [name] : ['', labelText(original)]).toContain(back[index].name);
  }
}

/** `readBack` gives the accounts that arrive, and those that were listed instead. */
async function checkRoundTrip(format, readBack, { numRuns, most }) {
  let compared = 0;
  const property = fc.asyncProperty(someAccounts(most), async (accounts) => {
    const carried = format === 'paper' ? accounts : sortOut(format, accounts).carried;
    const { back, skipped } = await readBack(accounts);
    expect(skipped.map(({ label }) => label)).toEqual(
      accounts.filter((one) => !carried.includes(one)).map(labelOf),
    );
    expectEqual(format, back, carried);
    compared += carried.length;
  });
  await fc.assert(property, { seed: 12, numRuns });
  expect(compared).toBeGreaterThan(numRuns);
}

const throughFile = (format, password?) => async (accounts) => {
  const { output, exported, skipped } = await buildExport(format, accounts, { now, password });
  return { skipped, back: exported > 0 ? (await readExport(output, password)).accounts : [] };
};
const taking = (...routes) => APP_NAMES.filter((app) => routes.includes(appView(app).route));

test.each(taking('encrypted-file', 'unencrypted-file').filter((app) => encryptionOf(app) !== 'always'))(
  'an unencrypted file for %s',
  (app) => checkRoundTrip(app, throughFile(app), { numRuns: 200, most: 10 }),
);

test.each(taking('encrypted-file'))('an encrypted file for %s', (app) =>
  checkRoundTrip(app, throughFile(app, 'for the phone'), { numRuns: 3, most: 150 }),
);

test('Google’s transfer codes', () => {
  const readBack = (accounts) => {
    const { codes, skipped } = writeGoogleCodes(accounts);
    return { skipped, back: codes.flatMap(({ text }) => readQrTexts([text]).accounts) };
  };
  return checkRoundTrip('google', readBack, { numRuns: 200, most: 40 });
});

test.each(taking('qr'))('the links for %s', (app) => {
  const readBack = (accounts) => {
    const { carried, skipped } = sortOut(app, accounts);
    return { skipped, back: carried.flatMap((one) => readQrTexts([writeLink(one)]).accounts) };
  };
  return checkRoundTrip(app, readBack, { numRuns: 200, most: 10 });
});

test.each(['google', 'microsoft', 'qr'])('the pictures for %s, scanned by zbarimg', (app) => {
  const readBack = async (accounts) => {
    const { output, skipped } = await buildExport(app, accounts, { now });
    return { skipped, back: output.flatMap(({ bytes }) => readQrTexts(zbarimg(bytes)).accounts) };
  };
  return checkRoundTrip(app, readBack, { numRuns: 3, most: 8 });
});

test('paper', () => checkRoundTrip('paper', throughFile('paper'), { numRuns: 15, most: 6 }));
