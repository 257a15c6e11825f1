// npm run fuzz [-- MINUTES [SEED]]. See docs/internals/development.md.
import { run } from './run.mjs';

const [minutes = '10', seed = String(Date.now() % 2 ** 31)] = process.argv.slice(2);

console.log(`Fuzzing for ${minutes} minutes with seed ${seed}.`);
Object.assign(process.env, { FUZZ_MINUTES: minutes, FUZZ_SEED: seed });
run('npx', 'vitest', 'run');
