import { ROOT } from '../scripts/electron-runtime.mjs';
import { loadCore, printTable } from './measure.mjs';
import { unlock, withApp } from './running-app.mjs';

const { backUpTo, makeVault, numbered, PASSWORD, scratch, startSync } = loadCore();

const [plain, watching] = [await makeVault(numbered(100)), await makeVault(numbered(100))];
await backUpTo(plain.vault, scratch());
await startSync(watching.vault, scratch(), 'Here');
// Side by side: each is charged only for its own processes.
const idle = await Promise.all(
  [plain, watching].map(({ home }) =>
    withApp(ROOT, home, async (app) => {
      await app.page.evaluate(unlock, PASSWORD);
      return `${((await app.idle(60)).cpu * 100).toFixed(2)}%`;
    }),
  ),
);
printTable('Idle CPU of the app, unlocked with 100 accounts', [['Without sync', 'Watching a folder'], idle]);
