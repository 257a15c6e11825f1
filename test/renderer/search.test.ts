import { describe, expect, test } from 'vitest';
import { brandOf } from '../../renderer/accounts/brands';
import { search } from '../../renderer/accounts/search';

const view = (issuer, more = {}) => ({
  issuer,
  name: 'me@example.com',
  groups: [],
  usage: 0,
  favourite: false,
  ...more,
});
const ISSUERS = [
  'Amazon Web Services',
  'Bänk Süd',
  'DigitalOcean',
  'GitHub',
  'GitLab',
  'Google',
  'Straße',
  'Łódź',
  '銀行',
];
const found = (query, accounts = ISSUERS.map((issuer) => view(issuer))) =>
  search(accounts, query).map(({ issuer }) => issuer);

describe('search', () => {
  test.each([
    ['gh', 'GitHub'],
    ['gi', 'GitHub'],
    ['aws', 'Amazon Web Services'],
    ['BANK sud', 'Bänk Süd'],
    ['ocean', 'DigitalOcean'],
    ['gogle', 'Google'],
    ['githbu', 'GitHub'],
    ['strasse', 'Straße'],
    ['lodz', 'Łódź'],
    ['銀', '銀行'],
  ])('%s finds %s first', (query, issuer) => expect(found(query)[0]).toBe(issuer));

  test('every word must match, in the issuer, name or a group', () => {
    const accounts = [view('GitHub'), view('GitLab', { name: 'ann', groups: ['Work'] })];
    expect(found('git work', accounts)).toEqual(['GitLab']);
    expect(found('git ann', accounts)).toEqual(['GitLab']);
    expect(found('zq', accounts)).toEqual([]);
  });

  test('use decides between like matches, but does not beat a whole title', () => {
    expect(found('git', [view('GitHub'), view('GitLab', { usage: 2 })])).toEqual(['GitLab', 'GitHub']);
    expect(found('git', [view('GitLab', { usage: 900, favourite: true }), view('Git')])).toEqual([
      'Git',
      'GitLab',
    ]);
  });
});

describe('brand logos', () => {
  test.each([
    ['GitHub', 'github'],
    ['github.com', 'github'],
    ['Epic Games', 'epicgames'],
    ['Twitter', 'x'],
  ])('%s has its logo', (issuer, slug) => expect(brandOf(issuer).slug).toBe(slug));

  test.each([
    '',
    'Mail',
    'Forge',
    'GitHub Fans',
    'github.com.example.org',
    'notgithub.com',
    'Apple Bank',
    'constructor',
  ])('"%s" has none', (issuer) => expect(brandOf(issuer)).toBeUndefined());
});
