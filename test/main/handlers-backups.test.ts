import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { disputedFolder, NEW_PASSWORD } from '../e2e/backups';
import { opened } from '../support/restoring';
import { scratch } from '../support/scratch';
import { account, issuersIn, makeVault, numbered, PASSWORD } from '../support/vaults';
import { willAnswer, willOpen, willSave } from './electron';
import { launch, refusedAs, unlockedWith } from './window';

vi.mock('electron', () => import('./electron'));

function choose({ call }, path) {
  willOpen(path);
  return call('chooseBackup', { from: fs.statSync(path).isDirectory() ? 'folder' : 'file' });
}

describe('backing up', () => {
  test('a new folder is answered with a report in which it is up to date', async () => {
    const [{ call }, folder] = [await unlockedWith(numbered(2)), scratch()];
    willOpen();
    expect(await call('addBackupFolder')).toBeNull();
    willOpen(folder);
    expect(await call('addBackupFolder')).toMatchObject({
      unprotected: [],
      destinations: [{ path: folder, state: 'current' }],
    });
    expect(issuersIn((await opened(folder)).opened.contents)).toEqual(['Service 1', 'Service 2']);
  });

  test('a backup replaces the last copy of another account only if the user insists', async () => {
    const [{ call }, other] = [await unlockedWith([account(1)]), await makeVault([account(2)])];
    const path = join(scratch(), 'mine.sparekey');
    fs.copyFileSync(other.path, path);
    for (const [agrees, answer, held] of [
      [false, null, 'Service 2'],
      [true, { name: 'mine.sparekey', accounts: 1 }, 'Service 1'],
    ]) {
      willSave(path);
      willAnswer(agrees);
      expect(await call('exportBackup')).toEqual(answer);
      expect(issuersIn((await opened(path)).opened.contents)).toEqual([held]);
    }
  });
});

describe('restoring', () => {
  test('a backup that its recovery key opened becomes the vault only with a new password', async () => {
    const [app, { path, recoveryKey }] = [await launch(), await makeVault(numbered(1))];
    const { call, session, onDisk } = app;
    await choose(app, path);
    expect(await call('openForNewVault', { credential: recoveryKey })).toMatchObject({
      password: 'not-typed',
    });
    await expect(call('adoptBackup')).rejects.toMatchObject(refusedAs('session.needsNewPassword'));
    await call('adoptBackup', { newPassword: NEW_PASSWORD });
    expect(session.restored).toMatchObject({ inUse: [{ issuer: 'Service 1' }], folder: null });
    expect([session.offerBackupFolder, session.restore.isOpen]).toEqual([true, false]);
    expect(issuersIn(await onDisk(NEW_PASSWORD))).toEqual(['Service 1']);
  });

  test('backups that disagree on both keys need a new password and a key that was shown', async () => {
    const [app, { folder }] = [await launch(), await disputedFolder()];
    const { call, session, onDisk } = app;
    const newPassword = 'one for all backups';
    await choose(app, folder);
    for (const credential of [PASSWORD, NEW_PASSWORD]) await call('openForNewVault', { credential });
    await expect(call('adoptBackup', { newPassword })).rejects.toMatchObject(
      refusedAs('session.saveNewKeyFirst'),
    );
    const key = await call('restoredRecoveryKey');
    await expect(call('adoptBackup')).rejects.toMatchObject(refusedAs('session.needsNewPassword'));
    expect(session.stage).toBe('first-run');
    await call('adoptBackup', { newPassword });
    for (const credential of [key, newPassword])
      expect(issuersIn(await onDisk(credential))).toEqual(['Service 1']);
  });

  test('a lock closes an open backup, and tells the window', async () => {
    const [app, { path }] = [await launch(), await makeVault(numbered(1))];
    await choose(app, path);
    await app.call('openForNewVault', { credential: PASSWORD });
    await app.session.lock();
    expect(app.events.at(-1).name).toBe('backupClosed');
    await expect(app.call('adoptBackup')).rejects.toMatchObject(refusedAs('session.backupClosed'));
  });

  test('a vault that nothing unlocks is set aside, not overwritten', async () => {
    const [forgotten, { path }] = [await makeVault([account(1)]), await makeVault([account(2)])];
    const [app, before] = [await launch(forgotten.device), forgotten.bytes()];
    await choose(app, path);
    await app.call('openForNewVault', { credential: PASSWORD });
    await app.call('adoptBackup');
    expect(issuersIn(app.session.unlocked.document)).toEqual(['Service 2']);
    expect(fs.readFileSync(app.session.restored.setAside)).toEqual(before);
  });

  test('a merge writes nothing before it is confirmed, and then says what came back', async () => {
    const [app, other] = [await unlockedWith([account(1)]), await makeVault(numbered(2))];
    const before = app.bytes();
    await choose(app, other.path);
    await app.call('openForMerge', { credential: PASSWORD });
    expect(app.bytes()).toEqual(before);
    expect(await app.call('mergeBackup')).toMatchObject({ inUse: [{ issuer: 'Service 2' }] });
    expect(issuersIn(await app.onDisk())).toEqual(['Service 1', 'Service 2']);
  });
});
