import { describe, expect, test, vi } from 'vitest';
import { paletteHandlers } from '../../src/main/handlers/palette';
import { editAccount, setTrashed } from '../../src/vault/accounts/edits';
import { oathtool } from '../support/peers';
import { account, addingUnknown, issuersIn, numbered, PASSWORD } from '../support/vaults';
import { clipboard } from './electron';
import { refusedAs, unlockedWith } from './window';

vi.mock('electron', () => import('./electron'));

// Ten seconds into a step.
const NOW = 1_800_000_010_000;
const AT_NOW = { clock: () => NOW };
const codeOf = (held, later = 0) => oathtool(held, NOW / 1000 + later);

describe('accounts', () => {
  test('the list carries no secret and no note, and nothing once locked', async () => {
    const held = account(1, { note: 'Recovery code 4711' });
    const { call, session } = await unlockedWith([held]);
    const list = await call('accounts');
    expect(list).toMatchObject([{ issuer: 'Service 1', hasNote: true }]);
    for (const secret of [held.secret, held.note]) expect(JSON.stringify(list)).not.toContain(secret);
    await session.lock();
    await expect(call('accounts')).rejects.toMatchObject({ code: 'locked' });
  });

  test('codes follow the clock and its correction, and their times stay those of this computer', async () => {
    const { call, idOf } = await unlockedWith(numbered(2), AT_NOW);
    const id = idOf('Service 1');
    await call('setClockCorrection', { seconds: 65 });
    expect(await call('codes', { ids: [id] })).toEqual([
      {
        id,
        code: codeOf(account(1), 65),
        timing: { next: codeOf(account(1), 95), from: NOW - 15_000, until: NOW + 15_000 },
      },
    ]);
    await call('copyCode', { id, next: true });
    expect(clipboard.readText()).toBe(codeOf(account(1), 95));
  });

  test('copying an HOTP code again says so, until the counter steps', async () => {
    const { call, idOf } = await unlockedWith([account(1, { type: 'hotp', counter: 4 })]);
    const id = idOf('Service 1');
    const isRepeated = async () => (await call('copyCode', { id, next: false })).repeated;
    expect([await isRepeated(), await isRepeated()]).toEqual([false, true]);
    await call('stepCounter', { id });
    expect(await isRepeated()).toBe(false);
    expect(clipboard.readText()).toBe(oathtool(account(1, { type: 'hotp', counter: 5 })));
  });

  test('an edit replaces the note that was on the screen, and keeps one that came later', async () => {
    const { call, store, idOf, notices, onDisk } = await unlockedWith([account(1, { note: 'first' })]);
    const id = idOf('Service 1');
    const lines = async () => (await onDisk()).accounts[0].note.split('\n').sort();
    const opened = async () => (await call('accountToEdit', { id })).basis;

    await call('editAccount', { id, changes: { note: 'second' }, basis: await opened() });
    expect([await lines(), notices()]).toEqual([['second'], []]);

    const basis = await opened();
    await store.update(editAccount(id, { note: 'unseen' }));
    await call('editAccount', { id, changes: { note: 'third' }, basis });
    expect([await lines(), notices()]).toEqual([['third', 'unseen'], ['account.bothChangesKept']]);
  });

  test('a typed account is added once', async () => {
    const { call, onDisk } = await unlockedWith([]);
    const settings = { type: 'totp', algorithm: 'SHA1', digits: '6', period: '30', counter: '0', pin: '' };
    const typed = { ...settings, secret: account(1).secret, issuer: 'Typed', name: 'ann' };
    const ids = [await call('addManually', typed), await call('addManually', typed)];
    expect(ids).toEqual([...(await onDisk()).accounts.map(({ id }) => id), null]);
  });

  test('an account of an unknown type is named unless it is in the trash', async () => {
    const { call, session } = await unlockedWith([]);
    await session.unlocked.update(addingUnknown('Binned', { trashedAt: 1 }));
    expect(await call('unknownAccounts')).toBeNull();
    await session.unlocked.update(addingUnknown('Later'));
    expect(await call('unknownAccounts')).toMatchObject({ kind: 'vault.unknownAccounts', count: 1 });
  });
});

describe('the palette', () => {
  async function paletteOver(accounts, preferences = {}) {
    const app = await unlockedWith(accounts, AT_NOW);
    const desktop = { palette: { close: vi.fn() }, state: { preferences } };
    return { ...paletteHandlers({ ...app, desktop }), ...app, desktop, id: app.idOf('Service 1') };
  }

  test('copies the next code in the last seconds of a step, and closes', async () => {
    const { copyFromPalette, clock, desktop, id } = await paletteOver(numbered(1));
    await clock.setCorrection(18);
    await copyFromPalette({ id, which: 'offered' });
    expect(clipboard.readText()).toBe(codeOf(account(1), 30));
    expect(desktop.palette.close).toHaveBeenCalledOnce();
  });

  test('never offers an HOTP code twice', async () => {
    const { copyFromPalette, id } = await paletteOver([account(1, { type: 'hotp', counter: 4 })]);
    for (const counter of [4, 5]) {
      await copyFromPalette({ id, which: 'offered' });
      expect(clipboard.readText()).toBe(oathtool(account(1, { type: 'hotp', counter })));
    }
  });

  test('gets no code while codes are hidden', async () => {
    const { offers, id } = await paletteOver(numbered(1), { hideCodes: true });
    expect(await offers({ ids: [id] })).toMatchObject([{ id, code: null }]);
  });
});

describe('history', () => {
  async function afterRenaming() {
    const app = await unlockedWith(numbered(2));
    const [{ name }] = await app.call('snapshots');
    const ids = ['Service 1', 'Service 2'].map(app.idOf);
    await app.call('editAccount', { id: ids[0], changes: { issuer: 'Renamed' } });
    await app.session.unlocked.update(setTrashed([ids[1]], true));
    return { ...app, name, ids };
  }

  test('brings back only what was chosen', async () => {
    const { call, name, ids, onDisk } = await afterRenaming();
    expect(await call('compareSnapshot', { name })).toMatchObject({
      changed: [{ issuer: 'Service 1', now: { issuer: 'Renamed' } }],
      gone: [{ issuer: 'Service 2' }],
    });
    expect(await call('bringBack', { name, ids: [ids[0]] })).toMatchObject({ changed: [], gone: [{}] });
    expect(issuersIn(await onDisk())).toEqual(['Service 1', 'Service 2']);
  });

  test('forgets the snapshot on view when the app locks', async () => {
    const { call, session, name, ids } = await afterRenaming();
    await call('compareSnapshot', { name });
    await session.lock();
    await session.unlock(PASSWORD);
    await expect(call('bringBack', { name, ids })).rejects.toMatchObject(refusedAs('session.snapshotClosed'));
  });

  test('opens nothing but a listed snapshot', async () => {
    const { call } = await unlockedWith(numbered(1));
    await expect(call('compareSnapshot', { name: '../vault.sparekey' })).rejects.toMatchObject(
      refusedAs('session.snapshotGone'),
    );
  });
});
