import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DAY } from '../../src/base/clock';
import { listSnapshots } from '../../src/store/snapshots/snapshots';
import { expendable } from '../../src/store/snapshots/retention';
import { opened } from '../support/restoring';
import { account, adding, makeVault, numbered, PASSWORD } from '../support/vaults';

const START = Date.UTC(2026, 0, 1);

test('two years of four saves a day thin out by age', () => {
  let kept = [];
  for (let at = START; at < START + 730 * DAY; at += DAY / 4) {
    kept.unshift({ at });
    const gone = expendable(kept);
    kept = kept.filter((copy) => !gone.includes(copy));
  }
  const ages = kept.map(({ at }) => (kept[0].at - at) / DAY);
  const between = (from, to) => ages.filter((age) => age >= from && age < to).length;
  expect(between(0, 5)).toBe(20);
  expect(between(5, 13)).toBe(8);
  for (let week = 2; week < 7; week++) expect([1, 2]).toContain(between(week * 7, week * 7 + 7));
  expect(new Set(kept.map(({ at }) => new Date(at).toISOString().slice(0, 7))).size).toBe(24);
  expect(kept.length).toBeLessThan(62);
});

test('whatever the clock did, the twenty latest copies stay', () => {
  const copies = fc.array(fc.record({ at: fc.integer({ min: 0, max: 4e12 }) }), {
    maxLength: 80,
    size: 'max',
  });
  const property = fc.property(copies, (list) => expendable(list).every((copy) => list.indexOf(copy) >= 20));
  fc.assert(property, { seed: 7 });
});

test('local history needs no set-up, is thinned, and keeps its order when the clock goes back', async () => {
  let now = START + DAY / 2;
  const { store, home } = await makeVault([], { clock: () => now });
  for (const added of numbered(25)) await store.update(adding(added));
  now -= 60_000;
  await store.update(adding(account(26)));
  expect(await listSnapshots(home)).toHaveLength(20);
  expect((await opened(`${home}/history`, PASSWORD)).opened.contents.accounts).toHaveLength(26);
});
