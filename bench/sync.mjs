import fs from 'node:fs';
import { basename, join } from 'node:path';
import { elapsed, loadCore, medians, ms, printTable, times } from './measure.mjs';

const {
  backUpTo,
  catchUp,
  countArrivals,
  lookAtSyncFolder,
  makeVault,
  numbered,
  restoredFrom,
  save,
  scratch,
  startSync,
} = loadCore();
const AIM = 1.5;

function carry(from, to, name) {
  const path = fs.readdirSync(from).find((file) => file.endsWith(`-${name}.sparekey`));
  fs.copyFileSync(join(from, path), join(to, basename(path)));
}

const rows = [];
for (const size of [100, 10_000]) {
  const [alone, here] = [await makeVault(numbered(size)), await makeVault(numbered(size))];
  await backUpTo(alone.vault, scratch());
  const folder = scratch();
  await startSync(here.vault, folder, 'Here');
  const others = [];
  for (const name of ['B', 'C']) {
    others.push({ name, folder: scratch(), vault: (await restoredFrom(here.path)).vault });
    await startSync(others.at(-1).vault, others.at(-1).folder, name);
  }

  // More rounds than are retained, so that thinning is part of it.
  const { unsynced, ordinary, syncing, look } = await medians(31, {
    unsynced: (round) => elapsed(() => save(alone.vault, -round)),
    ordinary: (round) => elapsed(() => save(here.vault, -1000 - round)),
    async syncing(round) {
      for (const [index, other] of others.entries()) {
        carry(folder, other.folder, 'Here');
        await save(other.vault, -(2 * round + index));
        carry(other.folder, folder, other.name);
      }
      const time = await elapsed(() => catchUp(here.vault));
      if (countArrivals(here.vault) !== 2) throw new Error('A change did not arrive.');
      return time;
    },
    look: () => elapsed(() => lookAtSyncFolder(here.vault)),
  });
  const against = (base) => `${ms(base)}: ${times(syncing, base)}`;
  rows.push([size, ms(syncing), against(ordinary), against(unsynced), ms(look)]);
}
printTable(`Taking in a change from each of two computers, and publishing; the aim is ${AIM} times a save`, [
  ['Accounts', 'Syncing', 'A save on that computer', 'A save without sync', 'A look at an unchanged folder'],
  ...rows,
]);
