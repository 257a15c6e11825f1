import { launchCommand } from './electron-runtime.mjs';
import { hasDisplay, run, script } from './run.mjs';
import { ensurePackages, TO_RUN } from './system-packages.mjs';

script(() => {
  run(process.execPath, 'scripts/build.mjs');
  if (!hasDisplay()) {
    throw new Error(
      'There is no display for the window; use the command line instead: node dist/app/cli.cjs --help',
    );
  }
  ensurePackages(TO_RUN);
  const { executablePath, args } = launchCommand();
  run(executablePath, ...args, ...process.argv.slice(2));
});
