import fs from 'node:fs';
import promises from 'node:fs/promises';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { DAY } from '../../src/base/clock';
import { openBackupAt, withRollbackWarning } from '../../src/backup/find-backup';
import { UnlockedVault } from '../../src/unlocked/unlocked-vault';
import * as placement from '../../src/backup/placement';
import { editAccount, purge, setTrashed } from '../../src/vault/edits';
import { newRecoveryKey } from '../../src/vault/recovery-key';
import { openVaultFile } from '../../src/vault/vault-file';
import { filesHolding, filesUnder, scratch, scratchFile, withByteFlipped } from '../support/scratch';
import { account, adding, issuersIn, makeVault, numbered, PASSWORD } from '../support/vaults';

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

async function withFolder(accounts, options) {
  const made = await makeVault(accounts, options);
  const folder = scratch();
  const { vault, store } = made;
  await vault.backups.addFolder(folder);
  const report = async (audit = true) => vault.safety(await vault.backups.catchUp({ audit }));
  const save = async (added) => (await store.update(adding(added)), report(false));
  const newest = () => filesUnder(folder).sort().at(-1);
  return { ...made, folder, report, save, newest };
}

/** Tests have only one disk, so the answer of the file system is replaced. */
const pretendPlacement = (answer) =>
  vi.spyOn(placement, 'placementOf').mockResolvedValue({ insideHome: false, ...answer });
const unprotected = (report) => report.unprotected.map(({ issuer }) => issuer);

describe('backup folders', () => {
  test('without one, every account is at risk', async () => {
    const { vault } = await makeVault(numbered(2));
    const report = vault.safety(await vault.backups.catchUp());
    expect([report.level, ...unprotected(report)]).toEqual(['at-risk', 'Service 1', 'Service 2']);
  });

  test('each change gives one backup that opens, and the same disk is pointed out', async () => {
    const { folder, home, save, report, recoveryKey } = await withFolder([account(1)]);
    expect(await save(account(2))).toMatchObject({ level: 'attention', onThisDiskOnly: 2, unprotected: [] });
    expect((await report()).destinations).toMatchObject([{ path: folder, state: 'current', copies: 2 }]);
    expect(issuersIn((await openBackupAt(folder, recoveryKey)).file.document)).toEqual([
      'Service 1',
      'Service 2',
    ]);
    expect(filesHolding(home, ['Service', account(1).secret])).toEqual([]);
  });

  test('a save that is under way at locking still gets its backup', async () => {
    const { vault, store, folder } = await withFolder([]);
    await Promise.all([store.update(adding(account(1))), vault.close()]);
    expect(issuersIn((await openBackupAt(folder, PASSWORD)).file.document)).toEqual(['Service 1']);
  });

  test('a folder inside the home, a file or a missing folder is refused', async () => {
    const { vault, home } = await makeVault();
    await expect(vault.backups.addFolder(join(home, 'history'))).rejects.toThrow(/inside Sparekey's own/);
    await expect(vault.backups.addFolder(scratchFile(''))).rejects.toThrow(/is a file/);
    await expect(vault.backups.addFolder(join(scratch(), 'nowhere'))).rejects.toThrow(/does not exist/);
  });

  test('an unplugged drive blocks no save, still counts for what it holds, and is caught up', async () => {
    pretendPlacement({ mounted: true, sameDisk: false });
    const { save, report, folder } = await withFolder([account(1)]);
    expect((await report()).level).toBe('safe');

    // The mount point is still there, but now on the vault's disk.
    pretendPlacement({ mounted: false, sameDisk: true });
    const away = await save(account(2));
    expect([away.destinations[0].state, ...unprotected(away)]).toEqual(['away', 'Service 2']);
    expect(filesUnder(folder)).toHaveLength(1);

    pretendPlacement({ mounted: true, sameDisk: false });
    expect(await report()).toMatchObject({ level: 'safe', destinations: [{ state: 'current', copies: 2 }] });
  });

  test('a folder that vanished from this disk protects nothing, and is not made again', async () => {
    const { folder, report } = await withFolder([account(1)]);
    fs.rmSync(folder, { recursive: true });
    expect(unprotected(await report())).toEqual(['Service 1']);
    expect(fs.existsSync(folder)).toBe(false);
  });

  test('a destination that hangs is given up on, and holds up no save', async () => {
    const { store, report, reopened } = await withFolder([account(1)]);
    const asked = new Promise((resolve) =>
      vi.spyOn(placement, 'placementOf').mockImplementation(() => new Promise(() => resolve())),
    );
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const pending = report();
    await asked;
    await store.update(adding(account(2)));
    expect((await reopened()).accounts).toHaveLength(2);
    vi.advanceTimersByTime(20_000);
    expect((await pending).destinations).toMatchObject([
      { state: 'failing', problem: expect.stringMatching(/does not answer/) },
    ]);
  });

  test('a backup that does not read back does not count, and nothing is pruned for it', async () => {
    const { folder, save } = await withFolder([]);
    for (const added of numbered(20)) await save(added);
    const before = filesUnder(folder);
    const { readFile } = promises;
    vi.spyOn(promises, 'readFile').mockImplementation(async (path, ...rest) => {
      const bytes = await readFile(path, ...rest);
      return path.startsWith(folder) && path.endsWith('.tmp') ? withByteFlipped(bytes, -40) : bytes;
    });
    const report = await save(account(21));
    expect(report.destinations[0].problem).toMatch(/did not read back/);
    expect(unprotected(report)).toEqual(['Service 21']);
    expect(filesUnder(folder)).toEqual(before);
  });

  test('missing and damaged files are noticed and made up for', async () => {
    const { save, report, newest, vault } = await withFolder([account(1)]);
    const first = newest();
    await save(account(2));
    const second = newest();
    fs.rmSync(first);
    fs.writeFileSync(second, withByteFlipped(fs.readFileSync(second), -1));
    const [destination] = (await report()).destinations;
    expect(destination).toMatchObject({ state: 'current', copies: 1 });
    expect(
      [...destination.missing, ...destination.damaged].map((name) => join(destination.path, name)),
    ).toEqual([first, second]);
    await vault.backups.dismissFaults();
    expect((await report()).destinations).toMatchObject([{ missing: [], damaged: [] }]);
  });

  test('when the newest is damaged and no new one fits, the one before says what is covered', async () => {
    const { save, report, newest, folder } = await withFolder([account(1)]);
    await save(account(2));
    fs.truncateSync(newest(), 100);
    const { open } = promises;
    const full = Object.assign(new Error(), { code: 'ENOSPC' });
    vi.spyOn(promises, 'open').mockImplementation((path, ...rest) =>
      path.startsWith(folder) ? Promise.reject(full) : open(path, ...rest),
    );
    const result = await report();
    expect(result.destinations[0].problem).toMatch(/disk is full/);
    expect(unprotected(result)).toEqual(['Service 2']);
  });

  test('pruning touches only files that this vault wrote, as it wrote them', async () => {
    const clock = () => Date.UTC(2026, 5, 1);
    const { folder, save, newest, path } = await withFolder([], { clock });
    const replaced = newest();
    fs.writeFileSync(replaced, 'now somebody else’s');
    const lookalike = replaced.replace('-0001.', '-0000.');
    fs.copyFileSync(path, lookalike);
    fs.writeFileSync(join(folder, 'letter.txt'), 'dear');
    const other = await makeVault([account(99)]);
    await other.vault.backups.addFolder(folder);
    const foreign = filesUnder(folder);

    for (const added of numbered(30)) await save(added);
    expect(filesUnder(folder)).toEqual(expect.arrayContaining(foreign));
    expect(filesUnder(folder)).toHaveLength(foreign.length + 20);
  });

  test('a restore elsewhere starts with no folders', async () => {
    const { folder } = await withFolder([account(1)]);
    const { vault } = await UnlockedVault.adopt(
      { home: scratch(), clock: Date.now },
      (await openBackupAt(folder, PASSWORD)).file,
    );
    expect((await vault.backups.ledger()).destinations).toEqual([]);
  });

  test('restoring from a folder passes over a damaged newest backup, and says so', async () => {
    const { folder, save, newest } = await withFolder([account(1)]);
    await save(account(2));
    fs.truncateSync(newest(), 700);
    const found = await openBackupAt(folder, PASSWORD);
    expect(issuersIn(found.file.document)).toEqual(['Service 1']);
    expect(found.warnings).toEqual([expect.stringMatching(/1 newer backup/)]);
  });

  test('restoring from a shared folder gives what either computer added, but not what was purged', async () => {
    const { folder, save, store, idOf, report } = await withFolder(numbered(2));
    const { vault: other } = await UnlockedVault.adopt(
      { home: scratch(), clock: Date.now },
      (await openBackupAt(folder, PASSWORD)).file,
    );
    await save(account(3));
    await store.update(setTrashed([idOf('Service 1')], true));
    await store.update(purge([idOf('Service 1')]));
    await report();
    await other.store.update(adding(account(4)));
    await other.backups.addFolder(folder);
    const { file, warnings } = await openBackupAt(folder, PASSWORD);
    expect(issuersIn((await openVaultFile(file.bytes, PASSWORD)).document)).toEqual([
      'Service 2',
      'Service 3',
      'Service 4',
    ]);
    expect(warnings).toEqual([]);

    await (await makeVault([account(5)])).vault.backups.addFolder(folder);
    expect((await openBackupAt(folder, PASSWORD)).warnings).toEqual([expect.stringMatching(/another vault/)]);
  });

  test('a stale copy on another disk does not hide that newer accounts are on this one alone', async () => {
    const { vault, save } = await withFolder([account(1)]);
    pretendPlacement({ mounted: true, sameDisk: false });
    await vault.backups.writeFile(join(scratch(), 'on-a-stick.sparekey'));
    expect(await save(account(2))).toMatchObject({ level: 'attention', onThisDiskOnly: 1 });
  });

  test('a damaged list of folders is reported until a folder is chosen again', async () => {
    const { home, save, vault, folder } = await withFolder([]);
    fs.truncateSync(join(home, 'backups.json'), 30);
    expect((await save(account(1))).problems).toEqual([
      expect.stringMatching(/automatic backups have stopped/),
    ]);
    expect(vault.safety(await vault.backups.addFolder(folder)).problems).toEqual([]);
  });

  test('a backup that is older than the history warns of going back', async () => {
    let now = Date.UTC(2026, 0, 1);
    const { folder, store, home } = await withFolder([account(1)], { clock: () => now });
    const warnings = async () =>
      (await withRollbackWarning(await openBackupAt(folder, PASSWORD), home)).warnings;
    expect(await warnings()).toEqual([]);
    now += DAY;
    await store.update(adding(account(2)));
    expect(await warnings()).toEqual([
      expect.stringMatching(/recovery key of 2026-01-01 .* reaches to 2026-01-02/),
    ]);
  });
});

describe('a backup saved by hand', () => {
  test('covers what it holds, as long as it is there and the codes are the same', async () => {
    const { vault, store, idOf } = await makeVault(numbered(2));
    const report = async () => unprotected(vault.safety(await vault.backups.catchUp({ audit: true })));
    const path = join(scratch(), 'mine.sparekey');
    expect(await vault.backups.writeFile(path)).toBe(2);
    await store.update(adding(account(3)));
    await store.update(editAccount(idOf('Service 2'), { period: 60 }));
    expect(await report()).toEqual(['Service 2', 'Service 3']);
    fs.rmSync(path);
    expect(await report()).toHaveLength(3);
  });

  test('stops counting once neither the password nor the recovery key of today opens it', async () => {
    const { vault, store } = await makeVault([account(1)]);
    const report = async () => vault.safety(await vault.backups.catchUp({ audit: true }));
    await vault.backups.writeFile(join(scratch(), 'mine.sparekey'));
    await store.changePassword('another password');
    expect(unprotected(await report())).toEqual([]);
    await store.replaceRecoveryKey((await newRecoveryKey()).recipient, 'another password');
    expect(await report()).toMatchObject({ level: 'at-risk', destinations: [{ state: 'old-keys' }] });
  });

  test("does not replace another computer's backup that has more", async () => {
    const { vault, bytes } = await makeVault([account(1)]);
    const { vault: other } = await UnlockedVault.adopt(
      { home: scratch(), clock: Date.now },
      await openVaultFile(bytes(), PASSWORD),
    );
    const shared = join(scratch(), 'shared.sparekey');
    await other.store.update(adding(account(2)));
    await other.backups.writeFile(shared);
    await expect(vault.backups.writeFile(shared)).rejects.toThrow(/accounts that this vault lacks/);
  });

  test('replaces an earlier backup of this vault, but no other file and never the vault', async () => {
    const { vault, path } = await makeVault([account(1)]);
    const own = join(scratch(), 'mine.sparekey');
    await vault.backups.writeFile(own);
    await expect(vault.backups.writeFile(own)).resolves.toBe(1);
    await expect(vault.backups.writeFile(scratchFile('a letter'))).rejects.toThrow(/exists/);
    await expect(vault.backups.writeFile((await makeVault()).path)).rejects.toThrow(/exists/);
    await expect(vault.backups.writeFile(path, { replace: true })).rejects.toThrow(/the vault itself/);
  });
});

test('a drill needs the typed credential, names what is lacking, and quiets the reminder', async () => {
  let now = Date.UTC(2026, 0, 1);
  const { vault, store, folder, report, recoveryKey } = await withFolder([account(1)], { clock: () => now });
  expect((await report()).drillDue).toBe(false);
  now += 100 * DAY;
  await expect(vault.backups.drill(folder, 'forgotten')).rejects.toMatchObject({ code: 'wrong-password' });
  expect((await report()).drillDue).toBe(true);

  await store.update(adding(account(2)));
  expect((await vault.backups.drill(folder, recoveryKey)).lacking).toMatchObject([{ issuer: 'Service 2' }]);
  expect(await report()).toMatchObject({ drillDue: false, drilledAt: now });
});
