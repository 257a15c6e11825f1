// `npm test` runs everything. `npm run test:app -- ARGS` runs only the tests of the real app.
import { findRuntime } from './electron-runtime.mjs';
import { run, runWithDisplay, script } from './run.mjs';
import { ensurePackages, TO_RUN, TO_TEST } from './system-packages.mjs';

const [only, ...args] = process.argv.slice(2);

script(() => {
  ensurePackages({ ...TO_RUN, ...TO_TEST });
  findRuntime();
  run(process.execPath, 'scripts/build.mjs');
  if (only !== 'app') {
    run('npm', 'run', 'lint');
    run('npm', 'run', 'typecheck');
    run('npx', 'vitest', 'run');
  }
  runWithDisplay('npx', 'playwright', 'test', ...args);
});
