// R4: an edit replaces only what its user had seen.
import { expect, test } from 'vitest';
import { conflictOf } from '../../src/vault/accounts/conflicts';
import { basisOf } from '../../src/vault/accounts/edit-fields';
import {
  editAccount,
  editWarnings,
  renamingWarnings,
  settleAlternatives,
} from '../../src/vault/accounts/edits';
import { importAccounts, revertTo } from '../../src/vault/accounts/import';
import { NO_CONTENTS } from '../../src/vault/document';
import { merge } from '../../src/vault/merge/merge';
import { account } from '../support/vaults';

const seen = importAccounts(NO_CONTENTS, [account(1, { note: 'old', groups: ['Old'] })], 100).contents;
const [{ id }] = seen.accounts;

function savedAfter(arrived, changes) {
  const now = editAccount(id, arrived)(seen, 200);
  const saved = editAccount(id, changes, {}, basisOf(seen.accounts[0]))(now, 300);
  expect(merge(saved, now, seen)).toBe(saved);
  return { ...saved.accounts[0], isAnnounced: editWarnings(saved.accounts[0], changes).length > 0 };
}

test('a note and groups that arrived meanwhile stay, and those that were seen go', () => {
  expect(
    savedAfter({ note: 'theirs', groups: ['Theirs'] }, { note: 'mine', groups: ['Mine'] }),
  ).toMatchObject({
    note: 'mine\ntheirs',
    groups: ['Mine', 'Theirs'],
    isAnnounced: true,
  });
});

test('emptying the note leaves what arrived', () => {
  expect(savedAfter({ note: 'theirs' }, { note: '' })).toMatchObject({ note: 'theirs', isAnnounced: true });
});

test('settings that arrived meanwhile become a conflict', () => {
  const saved = savedAfter({ digits: 8 }, { digits: 7 });
  expect([saved.digits, conflictOf(saved).settings, saved.isAnnounced]).toMatchObject([
    7,
    [{ digits: 8 }],
    true,
  ]);
});

test('a change to another field or another label is no rival', () => {
  expect(savedAfter({ name: 'theirs', groups: ['Theirs'] }, { issuer: 'Mine', note: 'mine' })).toMatchObject({
    issuer: 'Mine',
    name: 'theirs',
    note: 'mine',
    groups: ['Theirs'],
    isAnnounced: false,
  });
});

test('a renaming tells the name that it replaces, if that arrived meanwhile', () => {
  const now = editAccount(id, { issuer: 'Theirs' })(seen, 200);
  const [[first], [before], [saved]] = [seen, now, editAccount(id, { issuer: 'Mine' })(now, 300)].map(
    ({ accounts }) => accounts,
  );
  expect(renamingWarnings(before, saved, basisOf(first))).toMatchObject([
    { others: ['Theirs (user1@example.com)'] },
  ]);
  expect(renamingWarnings(before, saved, basisOf(before))).toEqual([]);
});

test('dismissing the notes of older backups leaves one that arrived meanwhile', () => {
  const older = (note, changedAt) => ({ ...seen, accounts: [{ ...seen.accounts[0], note, changedAt }] });
  const shown = merge(seen, older('on the screen', 50));
  const settled = settleAlternatives(
    id,
    false,
    basisOf(shown.accounts[0]),
  )(merge(shown, older('unseen', 40)), 300);
  expect([settled.accounts[0].note, conflictOf(settled.accounts[0]).notes]).toEqual(['old', ['unseen']]);
});

test('going back to a snapshot keeps a note that arrived after the comparison', () => {
  const compared = editAccount(id, { note: 'seen in History' })(seen, 200);
  const now = editAccount(id, { note: 'theirs' })(compared, 300);
  expect(revertTo(compared, seen.accounts, 400).accounts[0].note).toBe('old');
  expect(revertTo(now, seen.accounts, 400, compared).accounts[0].note).toBe('old\ntheirs');
});
