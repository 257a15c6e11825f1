// The checkout beside the last release, which is built from git history for the purpose.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ROOT } from '../scripts/electron-runtime.mjs';
import { RELEASE_2, releasedBuild } from '../scripts/released-build.mjs';
import { elapsed, loadCore, medians, ms, printTable, times } from './measure.mjs';

const SIZES = [100, 10_000];
const TIME_AIM = 1.1;
const EDIT_AIM = 1;
const SIZE_AIM = 1.1;
// More than are retained, so that every measured save also thins.
const SAVES_BEFORE_MEASURING = 25;
const ONE_ACCOUNT = 'Service 42:user42@example.com';
const BACKUPS = 200;
const MONTH = 31 * 24 * 60 * 60 * 1000;

// With this set, as it is behind some proxies, every Node process spends its first 50 ms on certificates.
delete process.env.NODE_EXTRA_CA_CERTS;

const checkout = { cli: join(ROOT, 'dist', 'app', 'cli.cjs'), ...loadCore() };
const { PASSWORD, scratch, scratchFile, STANDARD_COST } = checkout;
const passwordFile = scratchFile(`${PASSWORD}\n`);

/** With what core.mjs has gained since, in the terms of that release. */
function loadRelease() {
  const built = releasedBuild(RELEASE_2);
  const core = createRequire(import.meta.url)(built.core);
  process.on('exit', core.removeScratch);
  return {
    ...core,
    cli: built.cli,
    backUpTo: (vault, folder) => vault.backups.addFolder(folder),
    async save(vault, number) {
      await vault.store.update(core.adding(core.account(number)));
      const [{ problem }] = (await vault.catchUp()).destinations;
      if (problem ?? vault.sync.problems[0]) throw new Error('A backup or the sync has failed.');
    },
  };
}

function sparekey({ cli }, home, ...args) {
  execFileSync(process.execPath, [cli, ...args, '--password-file', passwordFile], {
    env: { ...process.env, SPAREKEY_HOME: home },
    stdio: 'pipe',
  });
}

/** A function that saves one more account, and waits for all that follows. */
function saver({ save }, { vault }) {
  let saves = 0;
  return () => save(vault, -++saves);
}

async function syncingWithAnother(tree, size) {
  const [made, folder] = [await tree.makeVault(tree.numbered(size)), scratch()];
  await tree.startSync(made.vault, folder, 'Here');
  sparekey(tree, join(scratch(), 'home'), 'sync', 'start', folder, '--name', 'There');
  return made;
}

async function prepare(tree, size) {
  const { backUpTo, makeVault, numbered } = tree;
  const [unedited, growing] = [await makeVault(numbered(size)), await makeVault(numbered(size))];
  const real = await makeVault(numbered(size), { cost: STANDARD_COST });
  await backUpTo(growing.vault, scratch());
  const syncing = await syncingWithAnother(tree, size);
  const [save, syncedSave] = [saver(tree, growing), saver(tree, syncing)];
  for (let count = 0; count < SAVES_BEFORE_MEASURING; count++) await save().then(syncedSave);
  return {
    save,
    syncedSave,
    edit: (round) => sparekey(tree, syncing.home, 'edit', ONE_ACCOUNT, '--groups', `Group ${round}`),
    unlock: () => real.reopened(),
    bareUnlock: () => unedited.reopened(),
    code: () => sparekey(tree, unedited.home, 'code', ONE_ACCOUNT),
    bytes: unedited.bytes().length,
  };
}

const verdict = (now, then, aim) => [times(now, then), `${aim}×, ${now <= then * aim ? 'met' : 'missed'}`];

const release = loadRelease();
const rows = [];
for (const size of SIZES) {
  const [old, current] = [await prepare(release, size), await prepare(checkout, size)];
  for (const [name, work, aim = TIME_AIM] of [
    ['A save, its snapshot and one backup', 'save'],
    ['Unlocking, standard derivation', 'unlock'],
    ['Unlocking', 'bareUnlock'],
    ['`sparekey code`, whole process', 'code'],
    ['A save with sync on', 'syncedSave', EDIT_AIM],
    ['`sparekey edit` with sync on, whole process', 'edit', EDIT_AIM],
  ]) {
    const { before, now } = await medians(21, {
      before: (round) => elapsed(() => old[work](round)),
      now: (round) => elapsed(() => current[work](round)),
    });
    rows.push([name, size, ms(before), ms(now), ...verdict(now, before, aim)]);
  }
  const sizes = [`${old.bytes} bytes`, `${current.bytes} bytes`];
  rows.push(['An unedited vault', size, ...sizes, ...verdict(current.bytes, old.bytes, SIZE_AIM)]);
}
printTable(`Beside ${RELEASE_2}, with a token key derivation unless it says otherwise`, [
  ['What', 'Accounts', RELEASE_2, 'This checkout', 'Ratio', 'Aim'],
  ...rows,
]);

/** A month passes between saves, so that thinning keeps them all. */
async function folderOfBackups() {
  const { backUpTo, makeVault, numbered } = checkout;
  let time = Date.now() - BACKUPS * MONTH;
  const folder = scratch();
  const made = await makeVault(numbered(100), { cost: STANDARD_COST, clock: () => time });
  await backUpTo(made.vault, folder);
  const save = saver(checkout, made);
  for (let count = 1; count < BACKUPS; count++) {
    time += MONTH;
    await save();
  }
  const files = fs.readdirSync(folder).filter((name) => name.endsWith('.sparekey'));
  if (files.length !== BACKUPS) throw new Error(`The folder has ${files.length} backups, not ${BACKUPS}.`);
  return { folder, newest: join(folder, files.sort().at(-1)) };
}

const { folder, newest } = await folderOfBackups();
const noVault = scratch();
const { one, all } = await medians(5, {
  one: () => elapsed(() => sparekey(checkout, noVault, 'verify', newest)),
  all: () => elapsed(() => sparekey(checkout, noVault, 'verify', folder)),
});
printTable('`sparekey verify` with the standard key derivation, 100 to 300 accounts, whole process', [
  ['One file', `A folder of ${BACKUPS}`, 'Ratio'],
  [ms(one), ms(all), times(all, one)],
]);
