// `npm test` runs everything. The parts are `quick`, `app ARGS` and `portable`; see docs/development.md.
import { findRuntime } from './electron-runtime.mjs';
import { findCondaPrograms, skippedBanner } from './conda-programs.mjs';
import { run, runWithDisplay, script } from './run.mjs';
import {
  BROWSERS,
  ensurePackages,
  TO_DRIVE_THE_APP,
  TO_RUN,
  TO_TEST,
  TO_TEST_QUICKLY,
  WINE,
} from './system-packages.mjs';

const PORTABLE_UNIT = [
  'base',
  'backup',
  'doctor',
  'import',
  'main',
  'codes',
  'renderer',
  'vault/import',
  'vault/merge',
  'vault/portable',
  'vault/recovery-key',
  'faults/damaged',
];
const PORTABLE_APP = ['hardening', 'adding', '--grep-invert', 'manual form|1 GiB|screen|camera|outdated'];
// What runs within one process, less the pictures and the other apps' key derivations.
const QUICK_UNIT = [
  'base',
  'otp',
  'vault',
  'store',
  'backup',
  'sync',
  'export',
  'doctor',
  'import',
  'main',
  'renderer',
  'life',
];
const SLOW = ['import/encrypted', 'import/bad-input', 'import/within', 'vault/frozen', 'export/round-trip'];
const NOT_QUICK = SLOW.flatMap((name) => ['--exclude', `test/${name}*`]);
const QUICK_LIVES = '9';

const unit = (names, ...flags) =>
  run('npx', 'vitest', 'run', ...names.map((name) => `test/${name}`), ...flags);

function app(...args) {
  ensurePackages(TO_RUN);
  findRuntime();
  runWithDisplay(process.execPath, 'node_modules/@playwright/test/cli.js', 'test', ...args);
}

function everything(unitNames, appArgs) {
  run(process.execPath, 'scripts/build.mjs');
  run('npm', 'run', 'lint');
  run('npm', 'run', 'typecheck');
  unit(unitNames);
  app(...appArgs);
}

/** Says what must be skipped now, and again as the last thing, however the run ends. */
function prepareCondaPrograms() {
  try {
    if (process.arch === 'x64') ensurePackages(WINE);
  } catch (error) {
    console.error(error.message);
  }
  const { skipped } = findCondaPrograms();
  if (skipped.length === 0) return;
  const announce = () => console.error(skippedBanner(skipped));
  announce();
  process.on('exit', announce);
}

const PARTS = {
  all() {
    ensurePackages({ ...TO_TEST, ...BROWSERS });
    prepareCondaPrograms();
    everything([], []);
  },
  portable() {
    ensurePackages(TO_DRIVE_THE_APP);
    everything(PORTABLE_UNIT, PORTABLE_APP);
  },
  app(args) {
    ensurePackages(TO_TEST);
    run(process.execPath, 'scripts/build.mjs');
    app(...args);
  },
  quick() {
    ensurePackages(TO_TEST_QUICKLY);
    process.env.LIVES = QUICK_LIVES;
    run('npm', 'run', 'typecheck');
    unit(QUICK_UNIT, ...NOT_QUICK);
  },
};

const [part = 'all', ...args] = process.argv.slice(2);

script(() => PARTS[part](args));
