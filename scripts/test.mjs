// `npm test` runs the short tests. The other parts are named in PARTS; see docs/internals/development.md.
import fs from 'node:fs';
import { join } from 'node:path';
import { findCondaPrograms, skippedBanner } from './conda-programs.mjs';
import { findRuntime, ROOT } from './electron-runtime.mjs';
import { passes, passesBeside, run, script } from './run.mjs';
import {
  BROWSERS,
  ensurePackages,
  FOR_SHORT_TESTS,
  TO_DRIVE_THE_APP,
  TO_TEST,
  WINE,
} from './system-packages.mjs';

const VITEST = [process.execPath, 'node_modules/vitest/vitest.mjs'];
const PLAYWRIGHT = [process.execPath, 'node_modules/@playwright/test/cli.js'];

const PORTABLE_UNIT = [
  'base',
  'backup',
  'doctor',
  'import',
  'export/write.test.ts',
  'main',
  'codes',
  'renderer',
  'vault/import.test.ts',
  'vault/merge.test.ts',
  'vault/portable.test.ts',
  'vault/recovery-key.test.ts',
  'faults/damaged-files.test.ts',
].map((name) => `test/${name}`);
const PORTABLE_APP = ['hardening', 'adding', '--grep-invert', 'manual form|1 GiB|screen|camera|outdated'];

const failed = [];

function note(step, passed) {
  if (!passed) failed.push(step);
}

const build = () => run(process.execPath, 'scripts/build.mjs');
const unit = (...args) => note('the unit tests', passes(...VITEST, 'run', ...args));

function app(...args) {
  findRuntime();
  note('the tests of the real app', passes(...PLAYWRIGHT, 'test', ...args));
}

/** Lint and the type check each keep to one core, so they run beside the rest. Both need a finished build. */
async function withChecks(tests) {
  const checks = Object.entries({ lint: 'lint', 'the type check': 'typecheck' }).map(async ([step, name]) =>
    note(step, await passesBeside('npm', 'run', name)),
  );
  tests();
  await Promise.all(checks);
}

/** Says what must be skipped now, and again as the last thing, however the run ends. */
function prepareLongTests() {
  ensurePackages({ ...TO_TEST, ...BROWSERS });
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
  short() {
    ensurePackages(FOR_SHORT_TESTS);
    build();
    return withChecks(() => {
      unit('--project=short');
      app('--project=short');
    });
  },
  long(args) {
    prepareLongTests();
    if (!args.includes('--no-build')) build();
    unit('--project=long');
    app('--project=long');
  },
  all() {
    prepareLongTests();
    build();
    return withChecks(() => {
      unit();
      app();
    });
  },
  watch(args) {
    ensurePackages(FOR_SHORT_TESTS);
    run(...VITEST, 'watch', '--project=short', ...args);
  },
  app(args) {
    ensurePackages(TO_TEST);
    build();
    app(...args);
  },
  portable() {
    // Vitest would pass over a name that matches nothing.
    const gone = PORTABLE_UNIT.filter((path) => !fs.existsSync(join(ROOT, path)));
    if (gone.length > 0) throw new Error(`scripts/test.mjs names tests that have moved: ${gone.join(', ')}.`);
    ensurePackages(TO_DRIVE_THE_APP);
    build();
    return withChecks(() => {
      unit(...PORTABLE_UNIT);
      app(...PORTABLE_APP);
    });
  },
};

const [part = 'short', ...args] = process.argv.slice(2);

script(async () => {
  await PARTS[part](args);
  if (failed.length > 0) throw new Error(`\nFailed: ${failed.join(', ')}.`);
});
