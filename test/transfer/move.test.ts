import { expect, test } from 'vitest';
import { Move } from '../../src/transfer/move';
import { editAccount } from '../../src/vault/edits';
import { oathtool } from '../support/peers';
import { filesHolding } from '../support/scratch';
import { account, adding, makeVault, numbered } from '../support/vaults';

const NOW = 1_700_000_005;

async function moving(accounts) {
  const made = await makeVault(accounts);
  const move = new Move(made.store, made.home);
  await move.choose('qr', made.store.document.accounts, NOW * 1000);
  return { ...made, move, check: (issuer, code) => move.check(made.idOf(issuer), code, NOW * 1000) };
}

test('only a right code confirms, and progress is on disk without labels or ids', async () => {
  const { check, store, home, idOf } = await moving(numbered(3));
  expect(await check('Service 1', oathtool(account(1), NOW))).toEqual({ verdict: 'right' });
  expect(await check('Service 2', oathtool(account(2), NOW + 120))).toEqual({
    verdict: 'clock-off',
    seconds: 120,
  });
  expect(await check('Service 3', oathtool(account(1), NOW))).toEqual({ verdict: 'wrong' });
  expect(await new Move(store, home).progress()).toMatchObject({
    confirmed: [idOf('Service 1')],
    left: [idOf('Service 2'), idOf('Service 3')],
  });
  expect(filesHolding(home, ['Service', idOf('Service 1')])).toEqual([]);
});

test('an account that is added or whose codes change is left again', async () => {
  const { check, move, store, idOf } = await moving([account(1)]);
  await check('Service 1', oathtool(account(1), NOW));
  expect((await move.progress()).left).toEqual([]);
  await store.update(adding(account(2)));
  expect((await move.progress()).left).toEqual([idOf('Service 2')]);
  await store.update(editAccount(idOf('Service 1'), { period: 60 }));
  expect((await move.progress()).confirmed).toEqual([]);
});

test('a further transfer keeps what is confirmed; a new move does not', async () => {
  const { check, move, store } = await moving([account(1)]);
  await check('Service 1', oathtool(account(1), NOW));
  await move.choose('aegis', [], NOW * 1000);
  expect((await move.progress()).left).toEqual([]);
  await move.end();
  expect(await move.progress()).toBeNull();
  await move.choose('google', store.document.accounts, NOW * 1000);
  expect((await move.progress()).confirmed).toEqual([]);
});

test('a phone that is ahead on an HOTP account raises the counter here', async () => {
  const hotp = account(1, { type: 'hotp', counter: 2 });
  const { check, reopened } = await moving([hotp]);
  await check('Service 1', oathtool({ ...hotp, counter: 3 }));
  expect((await reopened()).accounts[0].counter).toBe(3);
});
