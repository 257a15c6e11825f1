import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { importAccounts, importBackup } from '../../src/vault/accounts/import';
import { liveAccounts } from '../../src/vault/document';
import {
  editAccount,
  purge,
  raiseCounter,
  setTrashed,
  settleAlternatives,
} from '../../src/vault/accounts/edits';
import { conflictOf } from '../../src/vault/accounts/conflicts';
import { matching } from '../../src/vault/accounts/query';
import { deletedAccounts, secretDigest } from '../../src/vault/merge/tombstones';
import { merge } from '../../src/vault/merge/merge';
import { account } from '../support/vaults';

const SETTINGS = { seed: 20261220, numRuns: 400 };
const sample = (number) => account(number, number % 2 ? { type: 'hotp' } : {});
const ORIGIN = importAccounts({ accounts: [], tombstones: [] }, [1, 2, 3].map(sample), 0).contents;

// Few accounts and few instants, so that conflicts and ties are common. Clocks also run backwards.
const step = fc.record({
  kind: fc.constantFrom(
    'add',
    'rename',
    'note',
    'digits',
    'trash',
    'untrash',
    'purge',
    'count',
    'reset',
    'restore',
  ),
  pick: fc.nat(5),
  value: fc.nat(9),
  now: fc.nat(6),
});

function apply(contents, { kind, pick, value, now }) {
  if (kind === 'add') return importAccounts(contents, [sample((value % 3) + 3)], now).contents;
  if (kind === 'restore') return importBackup(contents, ORIGIN, now).contents;
  const { id, type } = contents.accounts[pick % contents.accounts.length] ?? {};
  if (!id) return contents;
  const edits = {
    rename: [editAccount(id, { issuer: `Name ${value}` })],
    note: [editAccount(id, { note: `shared\nline ${value}`, groups: [`Group ${value}`] })],
    digits: [editAccount(id, { digits: 6 + (value % 3) })],
    reset: type === 'hotp' ? [editAccount(id, { counter: 0 }, { lowerCounter: true })] : [],
    trash: [setTrashed([id], true)],
    untrash: [setTrashed([id], false)],
    purge: [setTrashed([id], true), purge([id])],
    count: [raiseCounter(id, value)],
  };
  return edits[kind].reduce((state, edit) => edit(state, now), contents);
}

/** One computer's copy of the same vault. */
const replica = fc.array(step, { maxLength: 10 }).map((steps) => steps.reduce(apply, ORIGIN));
/** Accounts that were added in the same millisecond stay in the order in which they were met. */
function sorted(...states) {
  const { accounts, ...rest } = merge({ accounts: [], tombstones: [] }, ...states);
  return {
    ...rest,
    accounts: accounts.toSorted((a, b) => a.createdAt - b.createdAt || (a.id < b.id ? -1 : 1)),
  };
}
const holds = (...args) => fc.assert(fc.property(...args), SETTINGS);

test('merging again changes nothing', () => {
  holds(replica, replica, (a, b) => {
    const merged = merge(a, b);
    for (const again of [a, b, merged]) expect(merge(merged, again)).toBe(merged);
  });
});

test('the order does not matter', () => {
  holds(replica, replica, replica, (a, b, c) => {
    expect(sorted(a, b)).toEqual(sorted(b, a));
    expect(sorted(merge(a, b), c)).toEqual(sorted(a, merge(b, c)));
  });
});

test('no secret goes, and none is there twice unless it was scanned again to start afresh', () => {
  holds(replica, replica, (a, b) => {
    const secrets = (accounts) => accounts.map(({ secret }) => secret).sort();
    const { accounts } = merge(a, b);
    expect(new Set(secrets(accounts))).toEqual(new Set(secrets([...a.accounts, ...b.accounts])));
    const scannedOnce = secrets(
      accounts.filter(({ edits }) => edits?.scans?.some((scan) => scan.endsWith(']')) ?? true),
    );
    expect(scannedOnce).toEqual([...new Set(scannedOnce)]);
  });
});

describe('two computers', () => {
  const start = importAccounts(
    { accounts: [], tombstones: [] },
    [account(1, { note: 'kept', groups: ['Old'], type: 'hotp' })],
    100,
  ).contents;
  const [{ id }] = start.accounts;
  const edited = (changes, now = 200, from = start, consent = {}) =>
    editAccount(id, changes, consent)(from, now);
  const only = (...states) => {
    const { accounts } = merge(...states);
    expect(accounts).toHaveLength(1);
    return accounts[0];
  };

  test('a later star does not erase a note and digits', () => {
    const merged = only(edited({ note: 'new', digits: 8 }), edited({ favourite: true }, 9e12));
    expect(merged).toMatchObject({ note: 'new', digits: 8, favourite: true });
    expect(conflictOf(merged)).toBeUndefined();
  });

  test('notes are joined without repeating lines, and groups united', () => {
    const [a, b] = ['a', 'b'].map((mark) => edited({ note: `kept\n${mark}`, groups: [mark] }));
    expect(only(a, b)).toMatchObject({ note: 'kept\na\nb', groups: ['a', 'b'] });
  });

  test('two sets of code settings are both kept until the user picks one, even the one that shows', () => {
    const [a, b] = [edited({ digits: 7 }), edited({ digits: 8 })];
    expect([only(a, b).digits, conflictOf(only(a, b)).settings]).toEqual([
      7,
      [{ algorithm: 'SHA1', digits: 8 }],
    ]);
    expect(conflictOf(only(edited({ digits: 7, note: 'x' }, 300, merge(a, b))))).toBeDefined();
    const settled = edited({ digits: 7 }, 300, merge(a, b), { settleSettings: true });
    expect(conflictOf(only(settled, a, b))).toBeUndefined();
  });

  test('a counter that was set back to 0 stays there, and steps on from there', () => {
    const mistyped = edited({ counter: 5000 });
    const corrected = edited({ counter: 0 }, 50, mistyped, { lowerCounter: true });
    expect(only(mistyped, corrected).counter).toBe(0);
    expect(only(mistyped, raiseCounter(id, 2)(corrected, 60), corrected).counter).toBe(2);
  });

  test('one QR code scanned on both is one account, and both ids keep working', () => {
    const other = importAccounts(
      { accounts: [], tombstones: [] },
      [account(1, { type: 'hotp' })],
      5,
    ).contents;
    const merged = merge(edited({ issuer: 'Renamed', digits: 8 }), other);
    expect(only(merged)).toMatchObject({ issuer: 'Renamed', digits: 8, note: 'kept' });
    for (const known of [id, other.accounts[0].id]) {
      expect(matching(merged.accounts, known)).toHaveLength(1);
      expect(only(editAccount(known, { name: 'x' })(merged, 300)).name).toBe('x');
    }
  });

  test('deleting for good sends the other copy to the trash, but not a fresh scan', () => {
    const deleted = purge([id])(setTrashed([id], true)(start, 1), 1);
    expect(deletedAccounts(merge(start, deleted))).toMatchObject([{ id, trashedAt: 101 }]);
    const scannedAgain = importAccounts(deleted, [account(1, { type: 'hotp' })], 2).contents;
    expect(liveAccounts(merge(start, setTrashed([id], true)(start, 1), scannedAgain))).toEqual(
      scannedAgain.accounts,
    );
    const scannedElsewhere = importAccounts(
      { accounts: [], tombstones: [] },
      [account(1, { type: 'hotp' })],
      2,
    ).contents;
    expect(only(start, deleted, scannedElsewhere).trashedAt).toBeNull();
  });

  test('a QR code scanned again to undo an edit of its settings stays a second account', () => {
    const both = importAccounts(edited({ digits: 8 }), [account(1, { type: 'hotp' })], 300).contents;
    expect(merge(both, start).accounts.map(({ digits }) => digits)).toEqual([8, 6]);
  });

  describe('version 1 records', () => {
    const record = (changedAt, changes) => ({
      accounts: [{ ...start.accounts[0], changedAt, ...changes }],
      tombstones: [],
    });
    const drafts = [
      record(1, { note: 'first' }),
      record(2, { note: 'second', digits: 8 }),
      record(3, { note: 'last', groups: [], favourite: true }),
    ];

    test('show the latest, and keep the rest as alternatives', () => {
      expect(only(...drafts)).toMatchObject({ note: 'last', digits: 6, groups: [], favourite: true });
      expect(conflictOf(only(...drafts))).toEqual({
        settings: [{ algorithm: 'SHA1', digits: 8 }],
        notes: ['first', 'second'],
        groups: ['Old'],
      });
      expect(sorted(...drafts.toReversed())).toEqual(sorted(...drafts));
    });

    test('do not join a later edit, and outlive one that could not see them', () => {
      const [before, after] = [
        merge(edited({ note: 'mine' }, 4, drafts[2]), ...drafts),
        edited({ note: 'mine' }, 4, merge(...drafts)),
      ];
      for (const state of [before, after])
        expect([only(state).note, conflictOf(only(state)).notes]).toEqual(['mine', ['first', 'second']]);
    });

    test.each([
      [true, 'last\nfirst\nsecond', ['Old']],
      [false, 'last', []],
    ])('stay settled (kept: %s)', (keep, note, groups) => {
      const again = only(settleAlternatives(id, keep)(merge(...drafts), 4), ...drafts);
      expect(again).toMatchObject({ note, groups });
      expect(conflictOf(again)).toMatchObject({ notes: [], groups: [] });
    });

    test('are in the trash if deleted after their last change, and live if changed after that', () => {
      const tombstones = [{ id, digest: secretDigest(id, account(1).secret), purgedAt: 2 }];
      expect(only(drafts[1], { accounts: [], tombstones }).trashedAt).toBe(2);
      expect(only(drafts[1], { accounts: [], tombstones }, drafts[2]).trashedAt).toBeNull();
    });
  });
});

test('after an explicit restore, every secret in use on either side is in use', () => {
  holds(replica, replica, fc.nat(6), (current, backup, now) => {
    const { contents } = importBackup(current, backup, now);
    const inUse = liveAccounts(contents).map(({ secret }) => secret);
    for (const { secret } of [...liveAccounts(current), ...liveAccounts(backup)])
      expect(inUse).toContain(secret);
    expect(
      importBackup(contents, backup, now).arrivals.filter(({ outcome }) => outcome !== 'duplicate'),
    ).toEqual([]);
  });
});

test('two secrets under one id, as after editing a file by hand, are both kept', () => {
  const [original] = ORIGIN.accounts;
  const edited = { accounts: [{ ...original, secret: 'AAAAAAAAAAAAAAAA' }], tombstones: [] };
  const merged = merge(ORIGIN, edited);
  expect(new Set(merged.accounts.map(({ secret }) => secret)).size).toBe(4);
  expect(new Set(merged.accounts.map(({ id }) => id)).size).toBe(4);
  expect(merge(merged, ORIGIN)).toEqual(merged);
  const purgedOriginal = apply(ORIGIN, { kind: 'purge', pick: 0, now: 5 });
  expect(merge(purgedOriginal, edited).accounts.map(({ secret }) => secret)).toContain('AAAAAAAAAAAAAAAA');
});
