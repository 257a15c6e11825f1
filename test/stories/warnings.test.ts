// R6: what Sparekey says about this computer and the others is true, and a warning can be ended.
import fs from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratch } from '../support/scratch';
import {
  accountsIn,
  Computer,
  DAY,
  filesIn,
  firstComputer,
  isSyncFile,
  services,
  syncFileOf,
  twoComputers,
} from './computers';

describe('a computer whose clock is two months slow', () => {
  async function heardJustNow() {
    const { desk, folder } = await firstComputer();
    const laptop = Object.assign(new Computer(), { trouble: { clockOffBy: -60 * DAY } });
    await desk.startSync(folder, 'Desk');
    await laptop.startSync(folder, 'Laptop');
    await laptop.add(3);
    await desk.json('sync');
    expect(await desk.issuers()).toEqual(services(1, 2, 3));
    return desk;
  }

  test('is not called silent just after an account came from it', async () => {
    const report = await (await heardJustNow()).json('status');
    expect(report).toMatchObject({ level: 'safe', sync: { computers: [{ silent: false }] } });
  });

  test('is called silent once nothing has come from it for over 30 days', async () => {
    const desk = Object.assign(await heardJustNow(), { trouble: { clockOffBy: 31 * DAY } });
    const report = await desk.json('status');
    expect(report).toMatchObject({ level: 'attention', sync: { computers: [{ silent: true }] } });
  });
});

describe.each([
  ['full', 'ENOSPC'],
  ['read-only', 'EROFS'],
])('with a %s data folder, and an account waiting in the sync folder', (_kind, writesFailWith) => {
  async function unableToSave() {
    const { desk, laptop } = await twoComputers();
    await laptop.add(3);
    return Object.assign(desk, { trouble: { writesFailWith } });
  }

  test('sync does not call the other computer up to date', async () => {
    const { stdout, stderr } = await (await unableToSave()).run('sync', '--json');
    expect(stderr).not.toBe('');
    // A refusal prints no JSON, and is as truthful.
    const { computers = [] } = JSON.parse(stdout || '{}');
    expect(computers.map(({ state }) => state)).not.toContain('current');
  });

  test('sync does not say that a change is saved', async () => {
    const { stdout, stderr } = await (await unableToSave()).run('sync');
    expect(stderr).not.toBe('');
    expect(stdout + stderr).not.toMatch(/change (is|was|has been) saved/);
  });

  test('status gives its report, which is not green', async () => {
    const report = await (await unableToSave()).json('status');
    expect(report).toMatchObject({ level: 'attention', accounts: 2 });
    expect(report.problems).not.toEqual([]);
  });
});

describe('no ghost computer is left', () => {
  async function expectOnlyEachOther(desk, laptop) {
    await laptop.add(3);
    for (const [computer, name] of [
      [desk, 'Laptop'],
      [laptop, 'Desk'],
    ])
      expect((await computer.json('sync')).computers).toEqual([{ name, state: 'current' }]);
  }

  test('by a damaged computer.json', async () => {
    const { desk, laptop } = await twoComputers();
    fs.writeFileSync(join(laptop.home, 'computer.json'), '{"se');
    await expectOnlyEachOther(desk, laptop);
  });

  test('by a reinstall', async () => {
    const { desk, laptop, folder } = await twoComputers();
    fs.rmSync(laptop.home, { recursive: true });
    await laptop.startSync(folder, 'Laptop');
    await expectOnlyEachOther(desk, laptop);
  });
});

test('the sync folder still gets backups after backups.json was damaged and another folder was chosen', async () => {
  const { desk, folder, recoveryKey } = await twoComputers();
  fs.writeFileSync(join(desk.home, 'backups.json'), '{"va');
  await desk.json('folder', 'add', scratch());
  await desk.add(3);
  const backups = filesIn(folder).filter((path) => !isSyncFile(path));
  expect(backups.map((path) => accountsIn(path, recoveryKey).length)).toContain(3);
});

test('the sync file of another vault leaves no amber that cannot be dismissed', async () => {
  const [{ desk, folder }, other] = [await twoComputers(), await firstComputer()];
  await other.desk.startSync(other.folder, 'Stranger');
  const strangers = syncFileOf('Stranger', other.folder);
  fs.copyFileSync(strangers, join(folder, basename(strangers)));
  await desk.json('status', '--dismiss');
  expect((await desk.json('status')).level).toBe('safe');
  expect(fs.readFileSync(syncFileOf('Stranger', folder))).toEqual(fs.readFileSync(strangers));
});
