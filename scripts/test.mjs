// `npm test` runs everything. The parts are `quick`, `app ARGS` and `portable`; see docs/development.md.
import { findRuntime } from './electron-runtime.mjs';
import { run, runWithDisplay, script } from './run.mjs';
import { ensurePackages, TO_RUN, TO_TEST } from './system-packages.mjs';

const PORTABLE_UNIT = [
  'base',
  'backup',
  'formats',
  'main',
  'renderer',
  'vault/import',
  'vault/merge',
  'vault/portable',
  'vault/recovery-key',
  'faults/damaged',
];
const PORTABLE_APP = ['hardening', 'adding', '--grep-invert', 'manual form|1 GiB|screen|outdated'];
// What runs within one process, less the pictures and the other apps' key derivations.
const QUICK_UNIT = [
  'base',
  'otp',
  'vault',
  'store',
  'backup',
  'sync',
  'transfer',
  'formats',
  'main',
  'renderer',
  'life',
];
const NOT_QUICK = ['formats/encrypted', 'vault/frozen'].flatMap((name) => ['--exclude', `test/${name}*`]);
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

const PARTS = {
  all: () => everything([], []),
  portable: () => everything(PORTABLE_UNIT, PORTABLE_APP),
  app(args) {
    run(process.execPath, 'scripts/build.mjs');
    app(...args);
  },
  quick() {
    process.env.LIVES = QUICK_LIVES;
    run('npm', 'run', 'typecheck');
    unit(QUICK_UNIT, ...NOT_QUICK);
  },
};

const [part = 'all', ...args] = process.argv.slice(2);

script(() => {
  ensurePackages(TO_TEST);
  PARTS[part](args);
});
