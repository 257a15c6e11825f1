// Format version 3 must carry what later releases add to it.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { editAccount, purge, setTrashed } from '../../src/vault/accounts/edits';
import { importAccounts } from '../../src/vault/accounts/import';
import { fieldOf } from '../../src/vault/accounts/versions';
import { NO_CONTENTS } from '../../src/vault/document';
import { factsOn, withFact } from '../../src/vault/facts';
import { merge } from '../../src/vault/merge/merge';
import { takeIn } from '../../src/vault/merge/take-in';
import { PASSKEY, withEdit } from '../support/later-sparekey';
import { account } from '../support/vaults';

const [plain] = importAccounts(NO_CONTENTS, [account(1)], 100).contents.accounts;
const holding = (...accounts) => ({ accounts, tombstones: [] });
const merged = (...records) => merge(...records.map((record) => holding(record))).accounts[0];
const valuesOf = (record, name) =>
  fieldOf(record, name)
    .versions.map(({ value }) => value)
    .sort();
const renamed = (record, now = 9e12) =>
  editAccount(record.id, { issuer: 'Renamed' })(holding(record), now).accounts[0];

describe('a field that this release does not know', () => {
  test('survives an edit here, with its versions', () => {
    const later = withEdit(plain, 'sites', ['a.example']);
    expect(renamed(later)).toMatchObject({ sites: ['a.example'], edits: { sites: later.edits.sites } });
  });

  test('is not taken from whichever record changed last', () => {
    const first = withEdit(plain, 'colour', 'red');
    expect(merged(renamed(first), withEdit(first, 'colour', 'blue'))).toMatchObject({
      issuer: 'Renamed',
      colour: 'blue',
    });
  });

  test.each([
    ['an edit', withEdit(plain, 'colour', 'red')],
    ['an original', { ...plain, colour: 'red' }],
  ])('is never seen by a record that lacks it, when it is %s', (_kind, later) => {
    for (const result of [merged(renamed(plain), later), merged(later, renamed(plain))])
      expect([result.colour, valuesOf(result, 'colour')]).toEqual(['red', ['red']]);
  });

  test('keeps every rival and shows the first, until a later release settles them', () => {
    const both = merged(withEdit(plain, 'colour', 'red'), withEdit(plain, 'colour', 'blue'));
    expect([both.colour, valuesOf(renamed(both), 'colour')]).toEqual(['blue', ['blue', 'red']]);
    expect(valuesOf(merged(both, withEdit(both, 'colour', 'green')), 'colour')).toEqual(['green']);
  });

  test.each(['__proto__', 'constructor', 'toString'])('may be called %s', (name) => {
    const later = JSON.parse(JSON.stringify(plain).replace('{', `{"${name}":"kept",`));
    expect(JSON.stringify(merged(renamed(plain), later))).toContain(`"${name}":"kept"`);
  });

  test('merges alike in any order', () => {
    const step = fc.tuple(fc.constantFrom('colour', 'sites', 'rename'), fc.nat(3), fc.uuid());
    const replica = fc
      .array(step, { maxLength: 4 })
      .map((steps) =>
        steps.reduce(
          (record, [name, value, id]) =>
            name === 'rename' ? renamed(record, value) : withEdit(record, name, value, id),
          { ...plain, sites: 9 },
        ),
      );
    const property = fc.property(replica, replica, replica, (a, b, c) => {
      expect(merged(merged(a, b), c)).toEqual(merged(merged(c, b), a));
      const all = merged(a, b, c);
      expect(merged(all, b)).toBe(all);
    });
    fc.assert(property, { seed: 20261224, numRuns: 300 });
  });
});

describe('an account of a type that this release does not know', () => {
  const having = (...unknownAccounts) => ({ ...holding(plain), unknownAccounts });

  test('arrives by a merge and by sync, once, and outlasts a deletion of another', () => {
    for (const combine of [merge, (ours, theirs) => takeIn(ours, theirs).contents]) {
      const ours = combine(holding(plain), having(PASSKEY));
      expect(combine(ours, having(structuredClone(PASSKEY)))).toBe(ours);
      const after = purge([plain.id])(setTrashed([plain.id], true)(ours, 200), 300);
      expect(after.unknownAccounts).toEqual([PASSKEY]);
    }
  });

  test('gives way to a record that has seen it, in either order', () => {
    const later = withEdit(withEdit(PASSKEY, 'labels', { issuer: 'New', name: 'ada' }), 'note', 'hello');
    for (const records of [
      [PASSKEY, later],
      [later, PASSKEY],
    ])
      expect(merge(...records.map((record) => having(record))).unknownAccounts).toEqual([later]);
  });

  test.each([
    ['rival edits', withEdit(PASSKEY, 'note', 'a'), withEdit(PASSKEY, 'note', 'b')],
    ['other key material', PASSKEY, { ...withEdit(PASSKEY, 'note', 'b'), privateKey: 'another' }],
    ['edits of another shape', PASSKEY, { ...PASSKEY, edits: 'compressed' }],
  ])('keeps both of two records with %s', (_kind, one, other) => {
    expect(merge(having(one), having(other)).unknownAccounts).toEqual([one, other]);
  });
});

describe('facts', () => {
  const forgotten = (contents, serial) => withFact(contents, 'forgotten', 'abcd1234', serial && { serial });

  test('that two computers learn alike are one, and give neither anything new', () => {
    const [a, b] = [forgotten(NO_CONTENTS, 7), forgotten(NO_CONTENTS, 7)];
    expect(takeIn(a, b).contents).toBe(a);
  });

  test('are not revived by an older copy, and rivals both survive', () => {
    const first = forgotten(NO_CONTENTS, 7);
    const [back, again] = [forgotten(first, null), forgotten(first, 9)];
    expect(factsOn(merge(first, back), 'forgotten', 'abcd1234')).toEqual([null]);
    expect(merge(back, again, first)).toEqual(merge(again, first, back));
    expect(factsOn(merge(back, again), 'forgotten', 'abcd1234')).toHaveLength(2);
  });

  test('of a later release are carried along', () => {
    const facts = { 'later:x': { versions: [{ id: 'a', value: { any: 'thing' } }], replaced: [] } };
    expect(takeIn(forgotten(NO_CONTENTS, 7), { ...NO_CONTENTS, facts }).contents.facts).toMatchObject(facts);
  });
});
