import { expect, test } from 'vitest';
import { search } from '../../renderer/accounts/search';
import { matching } from '../../src/vault/accounts/query';

const accountsOf = (issuers) =>
  issuers.map((issuer, index) => ({
    id: `id${index}`,
    issuer,
    name: 'me',
    groups: [],
    usage: 0,
    favourite: false,
  }));
const found = (find, issuers, query) => find(accountsOf(issuers), query).map(({ issuer }) => issuer);

test.each([
  ['BANK sud', 'Bänk Süd'],
  ['strasse', 'Straße'],
  ['STRAẞE', 'Strasse'],
  ['lodz', 'Łódź'],
  ['orsted', 'Ørsted'],
  ['yapi', 'Yapı Kredi'],
  ['github', '𝐆𝐢𝐭𝐇𝐮𝐛'],
  ['ΟΔΟΣ', 'Οδοσήμανση'],
])('%s finds %s on the command line and in the window', (query, issuer) => {
  expect(found(matching, ['Other', issuer], query)).toEqual([issuer]);
  expect(found(search, ['Other', issuer], query)).toEqual([issuer]);
});

test.each([
  ['strasse', 'Strasse'],
  ['straße', 'Straße'],
  ['strasse:me', 'Strasse'],
  ['łodz', 'Łódź'],
  ['lodz:me', 'Lodz:me too'],
])('%s still picks only %s, as it did in the releases', (query, issuer) => {
  expect(found(matching, ['Straße', 'Strasse', 'Łódź', 'Lodz:me too'], query)).toEqual([issuer]);
});

test('a query that matches several accounts matches every spelling', () => {
  const issuers = ['Lodz A', 'Lodz B', 'Łódź C'];
  expect(found(matching, issuers, 'lodz')).toEqual(issuers);
});
