// `npm test` runs everything. `npm run test:app -- ARGS` runs only the tests of the real app, and
// `npm run test:portable` only those that need none of the Linux tools.
import { findRuntime } from './electron-runtime.mjs';
import { run, runWithDisplay, script } from './run.mjs';
import { ensurePackages, TO_RUN, TO_TEST } from './system-packages.mjs';

const PORTABLE_UNIT = [
  'base',
  'backup',
  'formats',
  'renderer',
  'vault/import',
  'vault/merge',
  'faults/damaged',
];
const PORTABLE_APP = ['hardening', 'adding', '--grep-invert', 'manual form|1 GiB|screen|outdated'];

const [part = 'all', ...args] = process.argv.slice(2);

script(() => {
  ensurePackages({ ...TO_RUN, ...TO_TEST });
  findRuntime();
  run(process.execPath, 'scripts/build.mjs');
  if (part !== 'app') {
    run('npm', 'run', 'lint');
    run('npm', 'run', 'typecheck');
    run('npx', 'vitest', 'run', ...(part === 'portable' ? PORTABLE_UNIT.map((name) => `test/${name}`) : []));
  }
  const playwright = [process.execPath, 'node_modules/@playwright/test/cli.js', 'test'];
  runWithDisplay(...playwright, ...(part === 'portable' ? PORTABLE_APP : args));
});
