// The checkout beside the last release, which is built from git history for the purpose.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ROOT } from '../scripts/electron-runtime.mjs';
import { bundleForNode } from '../scripts/node-bundle.mjs';
import { elapsed, loadCore, medians, ms, printTable, times } from './measure.mjs';

const RELEASE = 'd4189a2';
const SIZES = [100, 10_000];
const TIME_AIM = 1.2;
const SIZE_AIM = 1.1;
// More than are retained, so that every measured save also thins.
const SAVES_BEFORE_MEASURING = 25;
const BACKUPS = 200;
const MONTH = 31 * 24 * 60 * 60 * 1000;

// With this set, as it is behind some proxies, every Node process spends its first 50 ms on certificates.
delete process.env.NODE_EXTRA_CA_CERTS;

const checkout = {
  root: ROOT,
  core: loadCore(),
  partsOf: ({ store, vault }) => ({ store, backups: vault.backups }),
};
const { PASSWORD, scratch, scratchFile, STANDARD_COST } = checkout.core;
const passwordFile = scratchFile(`${PASSWORD}\n`);

async function buildRelease() {
  const root = scratch();
  const archive = join(scratch(), 'release.tar');
  try {
    execFileSync('git', ['archive', '--output', archive, RELEASE], { cwd: ROOT, stdio: 'pipe' });
  } catch {
    console.error(`Commit ${RELEASE} is not in this checkout; use a git clone with the whole history.`);
    process.exit(1);
  }
  execFileSync('tar', ['-xf', archive, '-C', root]);
  fs.symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: root });
  await bundleForNode({ core: join(root, 'bench', 'core.mjs') }, join(root, 'dist', 'bench'));
  const core = createRequire(import.meta.url)(join(root, 'dist', 'bench', 'core.cjs'));
  process.on('exit', core.removeScratch);
  return { root, core, partsOf: ({ vault, keeper }) => ({ store: vault, backups: keeper.backups }) };
}

function sparekey({ root }, home, ...args) {
  execFileSync(process.execPath, [join(root, 'dist/app/cli.cjs'), ...args, '--password-file', passwordFile], {
    env: { ...process.env, SPAREKEY_HOME: home },
  });
}

/** Gives the vault a backup folder, and returns a function that saves one more account and backs it up. */
async function saver({ core, partsOf }, made, folder) {
  const { store, backups } = partsOf(made);
  await backups.addFolder(folder);
  let saves = 0;
  return async () => {
    await store.update(core.adding(core.account(-++saves)));
    const [{ problem }] = (await backups.catchUp()).destinations;
    if (problem) throw new Error(problem);
  };
}

async function prepare(tree, size) {
  const { makeVault, numbered } = tree.core;
  const [unedited, growing] = [await makeVault(numbered(size)), await makeVault(numbered(size))];
  const real = await makeVault(numbered(size), { cost: STANDARD_COST });
  const save = await saver(tree, growing, scratch());
  for (let count = 0; count < SAVES_BEFORE_MEASURING; count++) await save();
  return {
    save,
    unlock: () => real.reopened(),
    bareUnlock: () => unedited.reopened(),
    code: () => sparekey(tree, unedited.home, 'code', 'Service 42:user42@example.com'),
    bytes: unedited.bytes().length,
  };
}

const verdict = (now, then, aim) => [times(now, then), `${aim}×, ${now <= then * aim ? 'met' : 'missed'}`];

const release = await buildRelease();
const rows = [];
for (const size of SIZES) {
  const [old, current] = [await prepare(release, size), await prepare(checkout, size)];
  for (const [name, work] of [
    ['A save, its snapshot and one backup', 'save'],
    ['Unlocking, standard derivation', 'unlock'],
    ['Unlocking', 'bareUnlock'],
    ['`sparekey code`, whole process', 'code'],
  ]) {
    const { before, now } = await medians(21, {
      before: () => elapsed(old[work]),
      now: () => elapsed(current[work]),
    });
    rows.push([name, size, ms(before), ms(now), ...verdict(now, before, TIME_AIM)]);
  }
  const sizes = [`${old.bytes} bytes`, `${current.bytes} bytes`];
  rows.push(['An unedited vault', size, ...sizes, ...verdict(current.bytes, old.bytes, SIZE_AIM)]);
}
printTable(`Beside ${RELEASE}, with a token key derivation unless it says otherwise`, [
  ['What', 'Accounts', RELEASE, 'This checkout', 'Ratio', 'Aim'],
  ...rows,
]);

/** A month passes between saves, so that thinning keeps them all. */
async function folderOfBackups() {
  const { makeVault, numbered } = checkout.core;
  let time = Date.now() - BACKUPS * MONTH;
  const folder = scratch();
  const save = await saver(
    checkout,
    await makeVault(numbered(100), { cost: STANDARD_COST, clock: () => time }),
    folder,
  );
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
