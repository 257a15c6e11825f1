// R3 and R5: joining a folder gives all that restoring it would.
import { describe, expect, test } from 'vitest';
import { PASSWORD } from '../support/vaults';
import { Computer, filesIn, firstComputer, NEW_PASSWORD, opens, services } from './computers';

async function stoppedSyncing() {
  const first = await firstComputer();
  await first.desk.startSync(first.folder, 'Desk');
  await first.desk.json('sync', 'stop');
  return first;
}

test('an account that was added after sync stopped reaches a computer that joins', async () => {
  const { desk, folder } = await stoppedSyncing();
  await desk.add(3);
  const joiner = new Computer();
  await joiner.startSync(folder, 'New');
  expect(await joiner.issuers()).toEqual(services(1, 2, 3));
});

test('an account of a computer that only backs up to the folder reaches a computer that joins', async () => {
  const { desk, folder } = await firstComputer();
  await desk.startSync(folder, 'Desk');
  const [backer, joiner] = [new Computer(), new Computer()];
  await backer.json('restore', folder);
  await backer.json('folder', 'add', folder);
  await backer.add(3);
  await joiner.startSync(folder, 'New');
  expect(await joiner.issuers()).toEqual(services(1, 2, 3));
});

describe('after the password was changed on a computer that had stopped syncing', () => {
  test('the present password joins', async () => {
    const { desk, folder } = await stoppedSyncing();
    await desk.changePassword();
    const joiner = new Computer(NEW_PASSWORD);
    expect(await joiner.run('sync', 'start', folder)).toMatchObject({ status: 0 });
    expect(await joiner.issuers()).toEqual(services(1, 2));
  });

  test('joining by recovery key keeps the replaced password out of force', async () => {
    const { desk, folder, recoveryKey } = await stoppedSyncing();
    await desk.changePassword();
    const [before, joiner] = [filesIn(folder), new Computer(recoveryKey)];
    await joiner.startSync(folder, 'New');
    const written = filesIn(folder).filter((path) => !before.includes(path));
    expect(written).not.toEqual([]);
    for (const path of [joiner.vaultPath, ...written]) {
      expect(await opens(path, PASSWORD)).toBe(false);
      expect(await opens(path, NEW_PASSWORD)).toBe(true);
    }
  });
});
