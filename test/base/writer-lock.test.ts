import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { withWriterLock } from '../../src/base/writer-lock';
import { scratch } from '../support/scratch';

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
