import fs from 'node:fs';
import { basename, join } from 'node:path';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { writeBackupFile } from '../../src/backup/folders/backup-file';
import { fetchCopy } from '../../src/store/read-copy';
import { purge, setTrashed } from '../../src/vault/accounts/edits';
import { mountDrive } from '../support/drives';
import { opened } from '../support/restoring';
import { filesUnder, readJson, scratch, scratchFile, withByteFlipped } from '../support/scratch';
import { cloud, intercept, scanner } from '../support/systems';
import { account, adding, issuersIn, makeVault, numbered } from '../support/vaults';
import { audit, backUpTo, catchUp } from '../support/rounds';

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

/** A folder on another disk with a copy for each account. `files` are oldest first. */
async function withCopies(count) {
  const made = await makeVault([account(1)], { clock: () => 1e12 });
  const folder = mountDrive().mountPoint;
  await backUpTo(made.vault, folder);
  const save = async (edit) => (await made.store.update(edit), await catchUp(made.vault));
  for (const added of numbered(count).slice(1)) await save(adding(added));
  return { ...made, folder, save, files: filesUnder(folder).sort() };
}

const names = (paths) => paths.map((path) => basename(path)).reverse();
const damage = (path) => fs.writeFileSync(path, withByteFlipped(fs.readFileSync(path), -1));

describe('copies that a cloud service has evicted', () => {
  test.each([false, true])('stay there in an audit, but for the newest (old ledger: %s)', async (old) => {
    const { vault, files, home } = await withCopies(4);
    const ledger = join(home, 'backups.json');
    const asBefore = (key, value) => (old && key === 'takesSpace' ? undefined : value);
    fs.writeFileSync(ledger, JSON.stringify(readJson(ledger), asBefore));
    const service = cloud();
    service.evict(...files);
    expect(await audit(vault)).toMatchObject({
      level: 'safe',
      destinations: [{ state: 'current', notDownloaded: names(files.slice(0, 3)) }],
    });
    expect(service.asked).toEqual(files.slice(3));
  });

  test('are not tried one after another while offline', async () => {
    const { vault, files, save } = await withCopies(4);
    const service = Object.assign(cloud(), { offline: true });
    service.evict(...files);
    expect(await save(adding(account(5)))).toMatchObject({ level: 'safe', unprotected: [] });
    await audit(vault);
    expect(service.asked).toEqual(files.slice(3));
  });

  test('stay there when they were saved by hand', async () => {
    const { vault } = await makeVault([account(1)]);
    const path = join(mountDrive().mountPoint, 'mine.sparekey');
    await writeBackupFile(vault, path);
    const service = cloud();
    service.evict(path);
    expect(await audit(vault)).toMatchObject({
      level: 'safe',
      destinations: [{ notDownloaded: ['mine.sparekey'] }],
    });
    expect(service.asked).toEqual([]);
  });

  test('are neither fetched nor removed by thinning, and vouch for no other', async () => {
    const { files, save, idOf, folder } = await withCopies(3);
    const ids = [idOf('Service 3')];
    await save((contents, ...rest) => purge(ids)(setTrashed(ids, true)(contents, ...rest), ...rest));
    const service = cloud();
    service.evict(files[0], files[2]);
    for (let number = 10; number < 35; number++) await save(adding(account(number)));
    expect(service.asked).toEqual([]);
    expect(filesUnder(folder)).toEqual(expect.arrayContaining(files));
    expect(filesUnder(folder)).toHaveLength(23);
  });

  test('are still called damaged if they were, and are checked again once they are back', async () => {
    const { vault, files, folder } = await withCopies(3);
    damage(files[0]);
    await audit(vault);
    const service = cloud();
    service.evict(files[0], files[1]);
    damage(files[1]);
    expect(await audit(vault)).toMatchObject({
      level: 'attention',
      destinations: [{ damaged: names([files[0]]), notDownloaded: names([files[1]]) }],
    });
    await opened(folder);
    expect((await audit(vault)).destinations).toMatchObject([{ damaged: names(files.slice(0, 2)) }]);
  });

  test('are all fetched by a restore', async () => {
    const { files, folder } = await withCopies(3);
    cloud().evict(...files);
    const backups = await opened(folder);
    expect([backups.opened.files, backups.warnings]).toEqual([3, []]);
    expect(issuersIn(backups.opened.contents)).toHaveLength(3);
  });
});

test.each([
  ['any file', () => true],
  ['a small file', ({ size }) => size < 3000],
])('where %s takes no space, copies are still checked and thinned', async (_which, isInline) => {
  intercept('stat', async (proceed) => {
    const stats = await proceed();
    return Object.assign(stats, isInline(stats) && { blocks: 0 });
  });
  const { vault, files } = await withCopies(23);
  expect(files).toHaveLength(20);
  damage(files[0]);
  scanner(['readFile'], 'EIO', (path) => path === files[1]);
  expect((await audit(vault)).destinations).toMatchObject([
    { damaged: names([files[0]]), unreadable: names([files[1]]), notDownloaded: [] },
  ]);
});

test('a restore gives up on reads that block, and leaves Node a file thread', async () => {
  const folder = scratch();
  const [stuck, fine] = [[1, 2, 3, 4].map((number) => join(folder, `${number}`)), scratchFile('fine')];
  for (const path of stuck) fs.writeFileSync(path, 'late');
  const blocked = [];
  onTestFinished(() => blocked.forEach((answer) => answer()));
  intercept('readFile', (proceed, path) => {
    if (!stuck.includes(path)) return proceed();
    vi.runAllTimers();
    return new Promise((resolve) => blocked.push(() => resolve(Buffer.from('late'))));
  });
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });

  expect([await fetchCopy(stuck[0]), await fetchCopy(stuck[0])]).toEqual([
    'not-downloaded',
    'not-downloaded',
  ]);
  expect(blocked).toHaveLength(1);
  expect(String(await fetchCopy(fine))).toBe('fine');
  for (const path of stuck) expect(await fetchCopy(path)).toBe('not-downloaded');
  expect(blocked).toHaveLength(3);
});
