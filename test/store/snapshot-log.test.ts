import fs from 'node:fs';
import { expect, test } from 'vitest';
import { listSnapshots } from '../../src/store/snapshots/snapshots';
import { SnapshotLog } from '../../src/store/snapshots/snapshot-log';
import { editAccount, purge, setTrashed, stepCounter } from '../../src/vault/accounts/edits';
import { withByteFlipped } from '../support/scratch';
import { account, adding, makeVault, numbered } from '../support/vaults';

async function described({ store, home }) {
  const [log, snapshots] = [new SnapshotLog(store), await listSnapshots(home)];
  return Promise.all(snapshots.map((snapshot, index) => log.describe(snapshot, snapshots[index + 1])));
}

test('each snapshot names what changed since the one before, by labels alone', async () => {
  const made = await makeVault([...numbered(4), account(5, { type: 'hotp' })]);
  const id = made.idOf('Service 1');
  for (const edit of [
    editAccount(id, { issuer: 'Post' }),
    editAccount(id, { note: 'private words', groups: ['Work'], favourite: true, digits: 8 }),
    stepCounter(made.idOf('Service 5')),
    setTrashed([id], true),
    setTrashed([id], false),
    setTrashed([id], true),
    purge([id]),
  ])
    await made.store.update(edit);

  const entries = (await described(made)).reverse();
  expect(entries.map(({ changes }) => changes?.map(({ kind, count }) => `${kind} ${count}`).join())).toEqual([
    undefined,
    'added 5',
    'renamed 1',
    'settings 1,note 1,groups 1,favourite 1',
    'counter 1',
    'trashed 1',
    'put-back 1',
    'trashed 1',
    'deleted 1',
  ]);
  expect(entries[1].changes[0].examples).toHaveLength(3);
  expect(entries[2].changes[0].examples).toMatchObject([{ issuer: 'Post', was: { issuer: 'Service 1' } }]);
  expect(JSON.stringify(entries)).not.toMatch(new RegExp(`private words|${account(1).secret}`));
});

test('a damaged snapshot says so, and nothing is guessed about the one after it', async () => {
  const made = await makeVault(numbered(1));
  await made.store.update(adding(account(2)));
  const { path } = (await listSnapshots(made.home))[1];
  fs.writeFileSync(path, withByteFlipped(fs.readFileSync(path), -20));
  expect(await described(made)).toMatchObject([
    { state: 'open', accounts: 2, changes: null, newKeys: [] },
    { state: 'unreadable' },
    { state: 'open', accounts: 0 },
  ]);
});
