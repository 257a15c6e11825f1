import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { Move } from '../../src/export/new-phone/move';
import { PreferenceStore } from '../../src/main/desktop/preferences';
import { writeUri } from '../../src/otp/write-uri';
import { Usage } from '../../src/store/usage';
import { KeyringUnlock } from '../../src/unlock/keyring/keyring-unlock';
import { UnlockedVault } from '../../src/unlock/unlocked-vault';
import { passwordFile } from '../support/cli';
import { computersOfRelease2 } from '../support/released-home';
import { filesUnder, fixture, readJson, scratch } from '../support/scratch';
import { stagedComputer } from '../support/staged';
import { account } from '../support/vaults';

const electron = vi.hoisted(() => ({ userData: '' }));
// Outside Electron, electron-store is the library that it wraps, aimed at the window's folder.
vi.mock('electron-store', async () => {
  const { default: Conf } = await import('conf');
  return {
    default: function ({ name, ...options }) {
      return new Conf({ ...options, configName: name, cwd: electron.userData });
    },
  };
});

const RECORDED = readJson(fixture('home-version-2', 'expected.json'));
const NAMES = Object.keys(RECORDED.computers);
const SHARED_ISSUERS = ['Bank', 'Café 東京', 'Forge', 'Mail', 'Router', 'Steam', 'Yandex'];

const byId = (accounts) => Object.fromEntries(accounts.map((held) => [held.id, held]));
const placeOf = ({ home }) => ({ home, clock: () => RECORDED.now });
const storeOf = async (computer, credential = computer.password) =>
  (await UnlockedVault.unlock(placeOf(computer), credential)).store;
const saveOneMore = (computer) => computer.json(['import', '-'], writeUri(account(9)));
const naming = (text) => expect.stringContaining(text);

// Whatever a release migrates at its first save must come through as well.
describe.each([
  ['as it is', () => undefined],
  ['after a save', saveOneMore],
])('what version 0.2.0 stored, %s', (_when, prepare) => {
  async function prepared(name) {
    const all = computersOfRelease2();
    await prepare(all[name]);
    return all;
  }

  test.each(NAMES)('the vault of %s opens whole with its password and its recovery key', async (name) => {
    const computer = (await prepared(name))[name];
    const { accounts, tombstones, password, recoveryKey } = computer.expected;
    for (const credential of [password, recoveryKey]) {
      const { document } = await storeOf(computer, credential);
      const earlier = document.accounts.filter(({ issuer }) => issuer !== account(9).issuer);
      expect(earlier).toHaveLength(accounts.length);
      expect(byId(earlier)).toMatchObject(byId(accounts));
      expect(document.tombstones).toMatchObject(tombstones);
    }
  });

  test('the desk knows its backups, and what is wrong with them', async () => {
    const { desk, path } = await prepared('desk');
    const report = await desk.json(['status']);
    expect(report).toMatchObject({
      level: 'attention',
      unprotected: [],
      dismissible: true,
      drilledAt: desk.expected.drilledAt,
      destinations: [
        { path: path('by-hand', 'spare.sparekey'), state: 'old-keys' },
        { path: path('shared'), state: 'current', missing: [], damaged: [] },
        {
          path: path('backups'),
          state: 'current',
          missing: [naming('-0001.sparekey')],
          seenElsewhereAt: desk.expected.seenElsewhereAt,
          rescuePage: false,
        },
        { path: path('blocked'), state: 'failing', problem: naming(path('blocked')) },
        { path: path('gone'), state: 'away', gone: true },
      ],
    });
    // Its rescue page had been changed.
    expect(report.problems).toContainEqual(naming(path('backups')));
  });

  test('the desk still has forgotten Tablet and dismissed the claim of Den', async () => {
    const { sync, problems } = await (await prepared('desk')).desk.json(['status']);
    expect(sync).toMatchObject({
      paused: false,
      computers: [{ name: 'Laptop' }, { name: 'Den', state: 'unreadable' }],
    });
    expect(problems).toContainEqual(naming('Den'));
    expect(problems).not.toContainEqual(naming('Tablet'));
  });

  test('the laptop is still held back by the claim of Den, and says what is at risk', async () => {
    const { laptop, path } = await prepared('laptop');
    const report = await laptop.json(['status']);
    expect(report).toMatchObject({ level: 'at-risk', sync: { paused: true } });
    expect(report.unprotected).toContainEqual(expect.objectContaining({ issuer: 'Unpublished' }));
    expect(report.sync.computers).toContainEqual(
      expect.objectContaining({ name: 'Den', state: 'other-keys' }),
    );
    const contents = (folder) => filesUnder(folder).map((file) => fs.readFileSync(file, 'base64'));
    expect(contents(path('shared'))).toEqual(contents(fixture('home-version-2', 'shared')));
  });

  test('the attic warns of the account that its swapped vault lacks, until that is dismissed', async () => {
    const { attic, path } = await prepared('attic');
    const lostSnapshot = naming(path('attic', 'history'));
    const report = await attic.json(['status']);
    expect(report).toMatchObject({ dismissible: true, sync: null });
    expect(report.problems).toContainEqual(lostSnapshot);
    const { problems } = await attic.json(['status', '--dismiss']);
    expect(problems).not.toContainEqual(lostSnapshot);
    // The lost list of backup folders remains, until a folder is chosen.
    expect(problems).toHaveLength(1);
    expect((await attic.json(['folder', 'add', scratch()])).problems).toEqual([]);
  });

  test('the desk keeps its usage and the progress of its move', async () => {
    const { desk } = await prepared('desk');
    const [store, usage] = [await storeOf(desk), await Usage.load(desk.home)];
    const accounts = byId(store.document.accounts);
    const { at, weights, usedCodeOf } = desk.expected.usage;
    for (const [id, weight] of Object.entries(weights))
      expect(usage.weightOf(accounts[id], at)).toBeCloseTo(weight);
    expect(usage.isCodeUsed(accounts[usedCodeOf])).toBe(true);

    const { target, step, checkBy, checkFrom, pages, confirmed, standings, disputed } = desk.expected.move;
    expect(await new Move(store, desk.home, () => RECORDED.now).progress()).toMatchObject({
      ...{ target, step, checkBy, checkFrom, pages, standings, disputed },
      confirmed: expect.toSatisfy((ids) => ids.toSorted().join() === confirmed.toSorted().join()),
      // That word lapses when an account is added.
      oldPhoneCompared: prepare !== saveOneMore,
    });
  });

  test('the desk unlocks with the key that it stored', async () => {
    const { desk } = await prepared('desk');
    const keyring = {
      read: () => desk.expected.keyringSecret,
      isUnencrypted: () => false,
      confirmUser: vi.fn(),
    };
    const unlocking = new KeyringUnlock(placeOf(desk), async () => keyring, vi.fn());
    await unlocking.load();
    const { store } = await unlocking.unlock();
    expect(byId(store.document.accounts)).toMatchObject(byId(desk.expected.accounts));
  });
});

describe('what version 0.2.0 stored', () => {
  test.each(NAMES)('%s gives the same lists and codes', async (name) => {
    const computer = computersOfRelease2()[name];
    for (const [line, json] of Object.entries(computer.expected.output))
      expect(await computer.json(line.split(' ')), line).toMatchObject(json);
  });

  test.each(['earlierPassword', 'earlierRecoveryKey', 'denPassword'])(
    'does not open with %s',
    async (name) => {
      const desk = Object.assign(computersOfRelease2().desk, { password: RECORDED[name] });
      expect((await desk.run(['list'])).status).toBe(1);
    },
  );

  test('has no snapshot, backup or sync file that does not open', async () => {
    const { path, clock, desk, attic } = computersOfRelease2();
    const reader = stagedComputer({ home: scratch(), password: RECORDED.earlierRecoveryKey, clock });
    for (const [folder, owner, accounts] of [
      ['desk/history', desk, 8],
      ['laptop/history', desk, 9],
      ['shared', desk, 8],
      ['backups', desk, 8],
      ['attic/history', attic, 1],
      ['attic-shared', attic, 1],
    ]) {
      const key = passwordFile(owner.expected.recoveryKey);
      // A file that opened with neither key would add a warning.
      expect(await reader.json(['verify', path(folder), '--from-password-file', key]), folder).toEqual({
        accounts,
      });
    }
  });

  test('a stored sentence is still shown as the problem of its folder', async () => {
    const { desk, path } = computersOfRelease2();
    const { destinations } = await desk.json(['folder', 'remove', path('gone')]);
    expect(destinations.at(-1)).toMatchObject({ state: 'failing', problem: naming(path('blocked')) });
  });

  test('the desk keeps its clock correction', async () => {
    const { desk } = computersOfRelease2();
    desk.clock = () => (1_790_000_000 - desk.expected.clockCorrection) * 1000;
    expect(await desk.json(['code'])).toMatchObject(desk.expected.output['code --at 1790000000']);
  });

  test('the window keeps its settings', () => {
    const { desk } = computersOfRelease2();
    electron.userData = join(desk.home, 'window');
    const { current, bounds } = new PreferenceStore();
    expect({ current, bounds }).toMatchObject({
      current: desk.expected.preferences,
      bounds: desk.expected.bounds,
    });
  });

  test('the two computers go on syncing as themselves, and what was deleted stays deleted', async () => {
    const { desk, laptop, path } = computersOfRelease2();
    const syncFiles = () => fs.readdirSync(path('shared')).filter((name) => name.includes('-sync-'));
    const before = syncFiles();
    await saveOneMore(desk);
    await laptop.json(['sync', 'dismiss', 'Den']);
    expect((await desk.json(['sync'])).computers).toContainEqual({ name: 'Laptop', state: 'current' });

    for (const computer of [desk, laptop])
      expect(await computer.issuers()).toEqual([...SHARED_ISSUERS, 'Service 9', 'Unpublished'].sort());
    expect(await desk.issuers('--trash')).toEqual(['Forum']);
    expect(syncFiles()).toEqual(before);
  });

  test('a new computer restores everything from the backup folder', async () => {
    const { desk, path, clock } = computersOfRelease2();
    const bought = stagedComputer({ home: join(scratch(), 'home'), password: desk.password, clock });
    await bought.json(['restore', path('backups')]);
    expect(byId((await storeOf(bought)).document.accounts)).toMatchObject(byId(desk.expected.accounts));
  });
});
