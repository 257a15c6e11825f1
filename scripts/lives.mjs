// npm run test:lives [-- COUNT [SEED]]: the whole-life suite at length, a share of the seeds on each core.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

const [count = 10_000, seed = Date.now() % 1_000_000] = process.argv.slice(2).map(Number);
const cores = Math.min(availableParallelism(), count);
const cwd = join(import.meta.dirname, '..');
const livesBefore = (core) => Math.floor((count * core) / cores);

const shares = Array.from({ length: cores }, async (_, core) => {
  const share = { LIVES: livesBefore(core + 1) - livesBefore(core), LIVES_SEED: seed + livesBefore(core) };
  console.log(`LIVES=${share.LIVES} LIVES_SEED=${share.LIVES_SEED} npx vitest run test/life`);
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', 'test/life'];
  const [status] = await once(
    spawn(process.execPath, vitest, { cwd, env: { ...process.env, ...share }, stdio: 'inherit' }),
    'exit',
  );
  return status;
});
process.exitCode = (await Promise.all(shares)).every((status) => status === 0) ? 0 : 1;
