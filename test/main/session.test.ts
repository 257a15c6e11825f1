import fs from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { changePassword } from '../../src/store/vault-changes';
import { UnlockedVault } from '../../src/unlock/unlocked-vault';
import { editAccount } from '../../src/vault/accounts/edits';
import { NEW_PASSWORD } from '../e2e/backups';
import { releasedHome } from '../support/released-home';
import { twoComputers } from '../support/two-computers';
import { account, adding, issuersIn, makeVault, numbered, PASSWORD } from '../support/vaults';
import { launch, refusedAs, unlockedAt, unlockedWith } from './window';

vi.mock('electron', () => import('./electron'));

afterEach(() => vi.useRealTimers());

describe('the stages', () => {
  test('a first run ends when the command line makes a vault', async () => {
    const { session } = await launch();
    expect(session.stage).toBe('first-run');
    await UnlockedVault.install(session.device, (await makeVault()).store.file);
    await session.lookForVault();
    expect(session.stage).toBe('locked');
  });

  test('only the right password unlocks, and locking gives up the vault', async () => {
    const { session } = await launch((await makeVault(numbered(1))).device);
    await expect(session.unlock('not the password')).rejects.toMatchObject({ code: 'wrong-password' });
    expect(() => session.unlocked).toThrow(/locked/);

    await session.unlock(PASSWORD);
    const { unlocked } = session;
    expect([session.stage, session.offerBackupFolder]).toEqual(['unlocked', false]);
    expect(issuersIn(unlocked.document)).toEqual(['Service 1']);

    const locking = session.lock();
    expect([session.stage, unlocked.locking.aborted]).toEqual(['locked', true]);
    await locking;
    expect(() => unlocked.document).toThrow(/locked/);
  });

  test('the recovery key shows nothing until a new password is set', async () => {
    const { device, recoveryKey } = await makeVault(numbered(1));
    const { session, onDisk } = await launch(device);
    await session.unlock(recoveryKey);
    expect(session.stage).toBe('needs-password');
    expect(() => session.unlocked).toThrow(/locked/);
    await session.setPassword(NEW_PASSWORD);
    expect(session.stage).toBe('unlocked');
    expect(issuersIn(await onDisk(NEW_PASSWORD))).toEqual(['Service 1']);
  });

  test('a lock during the key derivation wins', async () => {
    const { session } = await launch((await makeVault()).device);
    await Promise.all([session.unlock(PASSWORD), session.lock()]);
    expect(session.stage).toBe('locked');
  });

  test('of two unlocks at once, the later leaves the earlier in place', async () => {
    const { session, device } = await unlockedWith([]);
    const [first, late] = [session.unlocked, await UnlockedVault.unlock(device, PASSWORD)];
    await session.open(async () => ({ vault: late }));
    expect(session.unlocked).toBe(first);
    expect(() => late.store.document).toThrow(/locked/);
  });

  test('a vault file that is gone or damaged is no first run', async () => {
    const { device, path } = await makeVault(numbered(1));
    fs.truncateSync(path, fs.statSync(path).size - 20);
    const { session } = await launch(device);
    await session.unlock(PASSWORD);
    expect(session.stage).toBe('broken');
    fs.rmSync(path);
    expect((await launch(device)).session.stage).toBe('broken');
  });

  test('without a stored key, unlocking without typing stays locked and blames nothing', async () => {
    const { session } = await launch((await makeVault()).device);
    expect(await session.unlockWithoutTyping()).toEqual({ unlocked: false, message: null });
  });

  test('a notice outlasts locking, until it is dismissed', async () => {
    const { home, expected } = releasedHome();
    const { session, notices } = await unlockedAt({ home, clock: Date.now }, expected.password);
    await session.unlocked.update(adding(account(1)));
    await session.lock();
    expect(notices()).toContain('store.migrated');
    session.notices.dismiss(session.notices.messages);
    expect(notices()).toEqual([]);
  });
});

describe('while unlocked', () => {
  const stopTimers = () =>
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] });

  test('one edit with sync on causes one round, one change of the list and one report', async () => {
    const { device, laptop, idOf } = await twoComputers(numbered(2));
    stopTimers();
    const { session, events } = await unlockedAt(device);
    const { unlocked } = session;
    const [rounds, looks, catchingUp] = [
      vi.spyOn(unlocked.vault.sync, 'takeIn'),
      vi.spyOn(unlocked.vault, 'hasNews'),
      vi.spyOn(unlocked.upkeep, 'catchUp'),
    ];
    const settled = async () => {
      for (const spy of [looks, catchingUp]) await Promise.all(spy.mock.results.map(({ value }) => value));
    };
    events.length = 0;

    await unlocked.update(editAccount(idOf('Service 1'), { issuer: 'Renamed' }));
    // What the watchers do when they see the writes, both during the round and after it.
    await unlocked.upkeep.look().then(settled);
    await unlocked.upkeep.look().then(settled);

    expect(rounds).toHaveBeenCalledOnce();
    expect(events.map(({ name }) => name)).toEqual(['accountsChanged', 'safety']);
    await laptop.catchUp();
    expect(issuersIn(laptop.store.document)).toEqual(['Renamed', 'Service 2']);
  });

  test('what arrived before the window listened is handed over once', async () => {
    const { device, laptop } = await twoComputers(numbered(1));
    await laptop.store.update(adding(account(2)));
    await laptop.catchUp();
    const { news } = (await unlockedAt(device)).session.unlocked;
    expect(news.takeArrivals()).toMatchObject([
      { from: 'Laptop', accounts: [{ issuer: 'Service 2', change: 'added' }] },
    ]);
    expect(news.takeArrivals()).toEqual([]);
  });

  test('a save under way at a lock is finished and published, and the window hears nothing of it', async () => {
    const { device, laptop } = await twoComputers(numbered(1));
    const { session, events } = await unlockedAt(device);
    events.length = 0;
    await Promise.all([session.unlocked.update(adding(account(2))), session.lock()]);
    expect(events).toEqual([]);
    await laptop.catchUp();
    expect(issuersIn(laptop.store.document)).toEqual(['Service 1', 'Service 2']);
  });

  test('it locks when another process changes the password', async () => {
    const { session, store } = await unlockedWith(numbered(1));
    const { upkeep } = session.unlocked;
    await changePassword(store, NEW_PASSWORD);
    await upkeep.look();
    expect(session.stage).toBe('locked');
  });

  test('secrets may be shown for 15 minutes after the password, and not after a lock', async () => {
    const { session, call } = await unlockedWith([]);
    vi.useFakeTimers({ toFake: ['performance'] });
    const { reveal } = session.unlocked;
    const expectRefused = () => expect(() => reveal.require()).toThrow(/password again/);
    expectRefused();
    await expect(call('setPassword', { password: NEW_PASSWORD })).rejects.toMatchObject(
      refusedAs('session.passwordAgain'),
    );

    await call('confirm', { credential: PASSWORD });
    vi.advanceTimersByTime(15 * 60_000 - 1);
    expect(() => reveal.require()).not.toThrow();
    vi.advanceTimersByTime(1);
    expectRefused();

    for (const end of [() => call('endReveal'), () => session.lock()]) {
      await call('confirm', { credential: PASSWORD });
      await end();
      expectRefused();
    }
  });
});
