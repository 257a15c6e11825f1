import { describe, expect, test } from 'vitest';
import { importAccounts, importBackup, revertTo } from '../../src/vault/accounts/import';
import { difference } from '../../src/vault/accounts/difference';
import { liveAccounts } from '../../src/vault/document';
import { editAccount, purge, raiseCounter, setTrashed } from '../../src/vault/accounts/edits';
import { merge } from '../../src/vault/merge/merge';
import { account, issuersIn, numbered } from '../support/vaults';

const holding = (...accounts) => importAccounts({ accounts: [], tombstones: [] }, accounts, 100).contents;
const outcomes = ({ arrivals }) => arrivals.map(({ outcome }) => outcome);
const purged = (contents, id, now) => purge([id])(setTrashed([id], true)(contents, now), now);

describe('importing', () => {
  test('the same account again is a duplicate, within one import too, and nothing is saved', () => {
    const before = holding(account(1));
    const again = importAccounts(before, [account(1, { issuer: 'SERVICE 1' })], 200);
    expect(outcomes(again)).toEqual(['duplicate']);
    expect(again.contents).toBe(before);
    expect(outcomes(importAccounts(before, [account(2), account(2)], 200))).toEqual(['new', 'duplicate']);
  });

  test.each([{ secret: 'JBSWY3DPEHPK3PXP' }, { period: 60 }, { digits: 8 }, { name: 'someone else' }])(
    'with %j it is another account',
    (changes) => {
      expect(importAccounts(holding(account(1)), [account(1, changes)], 200).contents.accounts).toHaveLength(
        2,
      );
    },
  );

  test('a renamed account is still known', () => {
    const before = holding(account(1));
    const renamed = editAccount(before.accounts[0].id, { issuer: 'Mine' })(before, 150);
    expect(outcomes(importAccounts(renamed, [account(1)], 200))).toEqual(['duplicate']);
  });

  test('a duplicate raises the counter and adds its note once, and lowers or replaces nothing', () => {
    const hotp = (counter, note) => account(1, { type: 'hotp', counter, note });
    const { contents } = importAccounts(
      holding(hotp(5, '')),
      [hotp(9, 'first'), hotp(2, 'second'), hotp(2, 'first')],
      200,
    );
    expect(contents.accounts).toMatchObject([{ counter: 9, note: 'first\n\nsecond' }]);
  });

  test('an account in the trash comes back', () => {
    const before = holding(account(1));
    const plan = importAccounts(setTrashed([before.accounts[0].id], true)(before, 150), [account(1)], 200);
    expect(outcomes(plan)).toEqual(['returning']);
    expect(plan.contents.accounts).toMatchObject([{ trashedAt: null }]);
  });
});

describe('restoring', () => {
  test('merges, and keeps later changes', () => {
    const backup = holding(...numbered(2));
    const edited = editAccount(backup.accounts[0].id, { issuer: 'Later' })(backup, 150);
    const current = importAccounts(edited, [account(3)], 160).contents;
    const plan = importBackup(current, backup, 200);
    expect(outcomes(plan)).toEqual(['duplicate', 'duplicate']);
    expect(issuersIn(plan.contents)).toEqual(['Later', 'Service 2', 'Service 3']);
  });

  test('brings back what was trashed or purged, for good, even with the clock set back', () => {
    const backup = holding(...numbered(2));
    const current = purged(
      setTrashed([backup.accounts[0].id], true)(backup, 900),
      backup.accounts[1].id,
      900,
    );
    const plan = importBackup(current, backup, 200);
    expect(outcomes(plan)).toEqual(['returning', 'returning']);
    expect(liveAccounts(merge(plan.contents, current))).toHaveLength(2);
  });

  test('removes and trashes nothing, whatever the backup says', () => {
    const current = holding(...numbered(2));
    const backup = purged(
      setTrashed([current.accounts[0].id], true)(current, 900),
      current.accounts[1].id,
      900,
    );
    expect(liveAccounts(importBackup(current, backup, 200).contents)).toHaveLength(2);
  });

  describe.each([1, 2])('an account that was deleted in version %d and added again', (version) => {
    const hotp = (counter) => account(1, { type: 'hotp', counter, note: 'backup codes' });
    const first = holding(hotp(5000));
    const [{ id }] = first.accounts;
    const spoilt = editAccount(id, { digits: 8, name: 'wrong', note: '' })(first, 150);
    const deleted = purged(spoilt, id, 200);
    const asVersion1 = ({ id, digest, purgedAt, counter }) => ({ id, digest, purgedAt, counter });
    const tombstones = version === 1 ? deleted.tombstones.map(asVersion1) : deleted.tombstones;
    const again = importAccounts({ accounts: [], tombstones }, [hotp(5)], version === 1 ? 300 : 1).contents;

    test('gets nothing of the deleted one, which arrives in the trash', () => {
      for (const backup of [first, merge(spoilt, again), merge(again, first, spoilt)]) {
        const { contents } = importBackup(again, backup, 400);
        expect(liveAccounts(contents)).toEqual(again.accounts);
        expect(contents.accounts.filter(({ trashedAt }) => trashedAt)).toMatchObject([{ id, counter: 5000 }]);
      }
    });
  });

  test('does not fold together two accounts that the user keeps apart', () => {
    const first = holding(account(1));
    const edited = editAccount(first.accounts[0].id, { digits: 8 })(first, 150);
    const both = importAccounts(edited, [account(1)], 200).contents;
    const { contents } = importBackup(both, holding(account(1)), 300);
    expect(contents.accounts.map(({ digits }) => digits)).toEqual([8, 6]);
  });

  test("another vault's copy of an account is a duplicate", () => {
    const plan = importBackup(holding(account(1)), holding(account(1), account(2)), 200);
    expect(outcomes(plan)).toEqual(['duplicate', 'new']);
    expect(issuersIn(plan.contents)).toEqual(['Service 1', 'Service 2']);
  });

  test('reverting to a snapshot restores the details but not a lower counter', () => {
    const snapshot = holding(account(1, { type: 'hotp', counter: 1 }), account(2));
    const [first, second] = snapshot.accounts.map(({ id }) => id);
    const current = purged(
      raiseCounter(first, 8)(editAccount(first, { issuer: 'Oops' })(snapshot, 900), 900),
      second,
      900,
    );
    expect(difference(snapshot, current)).toMatchObject({
      gone: [{ id: second }],
      changed: [{ now: { issuer: 'Oops' } }],
      lacking: [],
    });

    const reverted = revertTo(current, snapshot.accounts, 200);
    expect(issuersIn(reverted)).toEqual(['Service 1', 'Service 2']);
    expect(reverted.accounts.find(({ id }) => id === first).counter).toBe(8);
  });
});
