import fs from 'node:fs';
import { join } from 'node:path';
import { elapsed, loadCore, medians, ms, printTable } from './measure.mjs';

const { backUpTo, makeVault, numbered, save, scratch } = loadCore();

/** The disk's share: the same bytes written and flushed as often as a save does. */
function writePlainly(folder, bytes) {
  for (const name of ['vault', 'snapshot', 'backup'])
    fs.writeFileSync(join(folder, name), bytes, { flush: true });
}

const rows = [];
for (const size of [100, 1_000, 10_000]) {
  const { vault, bytes } = await makeVault(numbered(size));
  await backUpTo(vault, scratch());
  const folder = scratch();
  // More rounds than are retained, so that pruning is part of it.
  const { saving, plain } = await medians(45, {
    saving: (round) => elapsed(() => save(vault, -round)),
    plain() {
      const saved = bytes();
      return elapsed(() => writePlainly(folder, saved));
    },
  });
  rows.push([size, ms(saving), `${((saving / size) * 1000).toFixed(0)} µs`, ms(plain)]);
}
printTable('A save with its snapshot and one backup folder', [
  ['Accounts', 'Sparekey', 'For each account', 'Three plain writes'],
  ...rows,
]);
