import fs from 'node:fs';
import { join } from 'node:path';
import { elapsed, loadCore, medians, ms, printTable } from './measure.mjs';

const { account, adding, makeVault, numbered, scratch } = loadCore();

/** The disk's share: the same bytes written and flushed as often as a save does. */
function writePlainly(folder, bytes) {
  for (const name of ['vault', 'snapshot', 'backup'])
    fs.writeFileSync(join(folder, name), bytes, { flush: true });
}

const rows = [];
for (const size of [100, 1_000, 10_000]) {
  const { vault, store } = await makeVault(numbered(size));
  await vault.backups.addFolder(scratch());
  const folder = scratch();
  // More rounds than are retained, so that pruning is part of it.
  const { save, plain } = await medians(45, {
    save: (round) =>
      elapsed(async () => {
        await store.update(adding(account(-round)));
        const [{ problem }] = (await vault.backups.catchUp()).destinations;
        if (problem) throw new Error(problem);
      }),
    plain: () => elapsed(() => writePlainly(folder, store.file.bytes)),
  });
  rows.push([size, ms(save), `${((save / size) * 1000).toFixed(0)} µs`, ms(plain)]);
}
printTable('A save with its snapshot and one backup folder', [
  ['Accounts', 'Sparekey', 'For each account', 'Three plain writes'],
  ...rows,
]);
