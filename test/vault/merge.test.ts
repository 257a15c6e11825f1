import fc from 'fast-check';
import { expect, test } from 'vitest';
import { importAccounts, importBackup } from '../../src/vault/import';
import { liveAccounts } from '../../src/vault/document';
import { editAccount, purge, raiseCounter, setTrashed } from '../../src/vault/edits';
import { merge } from '../../src/vault/merge';
import { account } from '../support/vaults';

const SETTINGS = { seed: 20261220, numRuns: 1500 };
const sample = (number) => account(number, number % 2 ? { type: 'hotp' } : {});
const ORIGIN = importAccounts({ accounts: [], tombstones: [] }, [1, 2, 3].map(sample), 0).contents;

// Few accounts and few instants, so that conflicts and ties are common. Clocks also run backwards.
const step = fc.record({
  kind: fc.constantFrom('add', 'rename', 'trash', 'untrash', 'purge', 'count', 'restore'),
  pick: fc.nat(5),
  value: fc.nat(9),
  now: fc.nat(6),
});

function apply(contents, { kind, pick, value, now }) {
  if (kind === 'add') return importAccounts(contents, [sample(value + 4)], now).contents;
  if (kind === 'restore') return importBackup(contents, ORIGIN, now).contents;
  const id = contents.accounts[pick % contents.accounts.length]?.id;
  if (!id) return contents;
  const edits = {
    rename: [editAccount(id, { issuer: `Name ${value}` })],
    trash: [setTrashed([id], true)],
    untrash: [setTrashed([id], false)],
    purge: [setTrashed([id], true), purge([id])],
    count: [raiseCounter(id, value)],
  };
  return edits[kind].reduce((state, edit) => edit(state, now), contents);
}

/** One computer's copy of the same vault. */
const replica = fc.array(step, { maxLength: 10 }).map((steps) => steps.reduce(apply, ORIGIN));
const holds = (...args) => fc.assert(fc.property(...args), SETTINGS);

test('merging again changes nothing', () => {
  holds(replica, replica, (a, b) => {
    const merged = merge(a, b);
    for (const again of [a, b, merged]) expect(merge(merged, again)).toEqual(merged);
    expect(new Set(merge(a, a).accounts)).toEqual(new Set(a.accounts));
  });
});

test('the order does not matter', () => {
  holds(replica, replica, replica, (a, b, c) => {
    expect(merge(a, b)).toEqual(merge(b, a));
    expect(merge(merge(a, b), c)).toEqual(merge(a, merge(b, c)));
  });
});

test('the latest change wins and no counter is lowered', () => {
  holds(replica, replica, (a, b) => {
    for (const merged of merge(a, b).accounts) {
      const versions = [...a.accounts, ...b.accounts].filter(({ id }) => id === merged.id);
      const latest = versions.filter(({ changedAt }) =>
        versions.every((other) => other.changedAt <= changedAt),
      );
      expect(latest.map(({ issuer }) => issuer)).toContain(merged.issuer);
      for (const { counter = 0 } of versions) expect(merged.counter ?? 0).toBeGreaterThanOrEqual(counter);
    }
  });
});

test('an account goes exactly when it was purged after its last change', () => {
  holds(replica, replica, (a, b) => {
    const kept = merge(a, b).accounts.map(({ id }) => id);
    const tombstones = [...a.tombstones, ...b.tombstones];
    const unpurged = [...a.accounts, ...b.accounts].filter(
      ({ id, changedAt }) =>
        !tombstones.some((tombstone) => tombstone.id === id && tombstone.purgedAt >= changedAt),
    );
    expect(new Set(kept)).toEqual(new Set(unpurged.map(({ id }) => id)));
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
