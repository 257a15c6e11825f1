import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { withWriterLock } from '../../src/base/disk/writer-lock';
import { scratch } from '../support/scratch';
import { intercept, pendingDeletes, scanner } from '../support/systems';

const isTicket = (path) => /-[0-9a-f]{16}$/.test(path);

test('holders never overlap, and a failing one lets go', async () => {
  const folder = scratch();
  const events = [];
  const hold = (fails) =>
    withWriterLock(folder, async () => {
      events.push('in');
      await sleep(2);
      events.push('out');
      if (fails) throw new Error('failed');
    });
  await Promise.allSettled(Array.from({ length: 15 }, (_, i) => hold(i % 3 === 0)));
  expect(events.join(' ')).toBe(Array(15).fill('in out').join(' '));
  expect(fs.readdirSync(folder)).toEqual([]);
});

test('a holder that has gone silent is passed, and then cannot confirm', async () => {
  const folder = scratch();
  await withWriterLock(folder, async (confirm) => {
    // Its process id is alive, as after a reboot that reused it or in a process that was suspended.
    fs.utimesSync(join(folder, fs.readdirSync(folder)[0]), new Date(0), new Date(0));
    expect(await withWriterLock(folder, async () => 'taken over')).toBe('taken over');
    await expect(confirm()).rejects.toThrow(/took over/);
  });
});

describe.each([
  ['cannot be deleted', () => scanner(['unlink'], 'EBUSY', isTicket)],
  ['refuses every call', () => scanner(['unlink', 'stat', 'utimes'], 'EPERM', isTicket)],
  ['stays listed once deleted', () => pendingDeletes(isTicket)],
])('a ticket that a scanner holds, so that it %s,', (_how, hold) => {
  test('fails no holder, keeps nobody waiting, and is cleared away later', async () => {
    const folder = scratch();
    const { release } = hold();
    // Each attempt makes the folder's listing twice, and confirming once more.
    let listings = 0;
    intercept('readdir', (proceed) => (++listings > 9 ? Promise.reject(new Error('It waited.')) : proceed()));
    for (let turn = 0; turn < 3; turn++) {
      // A module of its own shares no memory with the others, like another process.
      vi.resetModules();
      const other = await import('../../src/base/disk/writer-lock');
      await other.withWriterLock(folder, (confirm) => confirm());
    }
    release();
    listings = 0;
    for (let turn = 0; turn < 2; turn++) await withWriterLock(folder, async () => undefined);
    expect(fs.readdirSync(folder)).toEqual([]);
  });

  test('still keeps the others out while it is in use', async () => {
    const folder = scratch();
    hold();
    const events = [];
    const holder = () =>
      withWriterLock(folder, async (confirm) => {
        events.push('in');
        await confirm();
        events.push('out');
      });
    await Promise.all(Array.from({ length: 6 }, holder));
    expect(events.join(' ')).toBe(Array(6).fill('in out').join(' '));
  });
});

test.each([
  ['cannot be deleted', () => scanner(['unlink'], 'EBUSY', isTicket)],
  ['stays listed', () => pendingDeletes(isTicket)],
])('a silent holder whose ticket %s is passed, and then cannot confirm', async (_how, hold) => {
  const folder = scratch();
  hold();
  await withWriterLock(folder, async (confirm) => {
    fs.utimesSync(join(folder, fs.readdirSync(folder)[0]), new Date(0), new Date(0));
    expect(await withWriterLock(folder, async () => 'taken over')).toBe('taken over');
    await expect(confirm()).rejects.toThrow(/took over/);
  });
});
