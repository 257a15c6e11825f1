import { defineConfig } from 'vitest/config';
import { messages } from './scripts/messages-plugin.mjs';
import { scriptText } from './scripts/script-text-plugin.mjs';
import { wasmPath } from './scripts/wasm-path-plugin.mjs';

const UNIT = ['test/**/*.test.{js,ts}'];

/** The tests that `npm test` leaves to `npm run test:long`. A file that is not named here is a short test. */
const LONG = [
  // They run the built command line, the built rescue page or the project's scripts.
  'test/{cli,faults,releases,rescue,scripts,stories,systems}/**/*.test.{js,ts}',
  'test/**/frozen.test.ts',
  // It needs more of the system than FOR_SHORT_TESTS in scripts/system-packages.mjs.
  'test/**/session-bus.test.ts',
  // They take more than ten seconds of a core.
  'test/life/**/*.test.{js,ts}',
  'test/**/{bad-input,file-kinds,hard-pictures,round-trip,within}.test.ts',
];

const PARTS = process.env.FUZZ_MINUTES
  ? { fuzz: { include: ['test/fuzz/*.fuzz.ts'] } }
  : { short: { include: UNIT, exclude: LONG }, long: { include: LONG } };

export default defineConfig({
  plugins: [
    messages('whole'),
    wasmPath({ bundled: false }),
    scriptText({ platform: 'node', target: 'node18' }),
  ],
  test: {
    projects: Object.entries(PARTS).map(([name, files]) => ({ extends: true, test: { name, ...files } })),
    setupFiles: ['test/support/setup.ts'],
    // Vitest would leave one core idle, which is half of a small machine.
    maxWorkers: '100%',
    // The time-outs only end a hang; speed is the benchmark's business.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
