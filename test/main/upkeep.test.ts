import fs from 'node:fs';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { Upkeep } from '../../src/main/session/upkeep';
import { UnlockedVault } from '../../src/unlock/unlocked-vault';
import { restoredFrom } from '../support/restoring';
import { catchUp, syncIn } from '../support/rounds';
import { filesUnder, scratch } from '../support/scratch';
import { account, adding, makeVault, numbered, PASSWORD } from '../support/vaults';

afterEach(() => vi.useRealTimers());

/** No timer fires unless the test says so. `look` settles when the look, and any round that it caused, are over. */
async function keptUp() {
  const [made, folder] = [await makeVault(numbered(2)), scratch()];
  const { vault, home } = made;
  await syncIn(vault, folder, 'Laptop');
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] });
  const reactions = { showVault: vi.fn(), report: vi.fn(), failed: vi.fn() };
  const upkeep = new Upkeep(vault, reactions);
  onTestFinished(() => upkeep.close());
  await upkeep.started;
  reactions.report.mockClear();
  const [rounds, looks, catchingUp] = [
    vi.spyOn(vault.sync, 'takeIn'),
    vi.spyOn(vault, 'hasNews'),
    vi.spyOn(upkeep, 'catchUp'),
  ];
  const look = async () => {
    await upkeep.look();
    for (const spy of [looks, catchingUp]) await Promise.all(spy.mock.results.map(({ value }) => value));
  };
  const stamps = () => [home, folder].flatMap(filesUnder).map((path) => [path, fs.statSync(path).mtimeMs]);
  return { ...made, folder, upkeep, reactions, rounds, looks, look, stamps };
}

function holdNextRound(rounds) {
  let release;
  const hanging = new Promise((resolve) => (release = resolve));
  const begun = new Promise((resolve) => rounds.mockImplementationOnce(() => (resolve(), hanging)));
  return { begun, release };
}

test('a look at an unchanged folder writes nothing and tells the window nothing', async () => {
  const { reactions, rounds, look, stamps } = await keptUp();
  const before = stamps();
  await look();
  expect([rounds.mock.calls, reactions.report.mock.calls, reactions.failed.mock.calls]).toEqual([[], [], []]);
  expect(stamps()).toEqual(before);
});

test('an edit causes one round and one report, though the watchers see its writes', async () => {
  const { store, upkeep, reactions, rounds, look } = await keptUp();
  await store.update(adding(account(3)));
  await Promise.all([upkeep.catchUp(), look()]);
  await look();
  expect([rounds.mock.calls.length, reactions.report.mock.calls.length]).toEqual([1, 1]);
  expect(upkeep.latest).toMatchObject({ accounts: 3, destinations: [{ state: 'current' }] });
});

test('a look finds what another computer has published', async () => {
  const { path, folder, upkeep, look } = await keptUp();
  const other = (await restoredFrom(path)).vault;
  await other.store.update(adding(account(3)));
  await syncIn(other, folder, 'Desk');
  await look();
  expect(upkeep.latest).toMatchObject({ accounts: 3, sync: { computers: [{ name: 'Desk' }] } });
});

test.each([
  ['saved', (vault) => vault.store.update(adding(account(3))), { accounts: 3 }],
  ['added a backup folder', (vault) => vault.backups.addFolder(scratch()), { destinations: [{}, {}] }],
  ['stopped sync', (vault) => vault.sync.stop(), { sync: null }],
])('a look finds that the command line has %s', async (_what, change, report) => {
  const { device, upkeep, look } = await keptUp();
  const command = await UnlockedVault.unlock(device, PASSWORD);
  await change(command);
  await catchUp(command);
  await look();
  expect(upkeep.latest).toMatchObject(report);
});

test('neither looks nor rounds queue up behind a round that hangs', async () => {
  const { upkeep, rounds, looks } = await keptUp();
  const { begun, release } = holdNextRound(rounds);
  const all = [upkeep.catchUp()];
  await begun;
  for (let poll = 0; poll < 50; poll++) await upkeep.look();
  for (let edit = 0; edit < 50; edit++) all.push(upkeep.catchUp());
  release();
  await Promise.all(all);
  expect([rounds.mock.calls.length, looks.mock.calls.length]).toEqual([2, 1]);
});

test('while a round hangs, the window hears that the new account is in no backup', async () => {
  const { store, upkeep, reactions, rounds } = await keptUp();
  const { release } = holdNextRound(rounds);
  await store.update(adding(account(3)));
  const reported = new Promise((resolve) => reactions.report.mockImplementation(resolve));
  const round = upkeep.catchUp();
  vi.advanceTimersByTime(2_000);
  await reported;
  expect(upkeep.latest).toMatchObject({ level: 'at-risk', unprotected: [{ issuer: 'Service 3' }] });
  release();
  await round;
  expect(upkeep.latest.unprotected).toEqual([]);
});
