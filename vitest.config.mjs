import { defineConfig } from 'vitest/config';
import { messages } from './scripts/messages-plugin.mjs';
import { scriptText } from './scripts/script-text-plugin.mjs';
import { wasmPath } from './scripts/wasm-path-plugin.mjs';

export default defineConfig({
  plugins: [
    messages('whole'),
    wasmPath({ bundled: false }),
    scriptText({ platform: 'node', target: 'node18' }),
  ],
  // The time-outs only end a hang; speed is the benchmark's business.
  test: {
    include: [process.env.FUZZ_MINUTES ? 'test/fuzz/*.fuzz.ts' : 'test/**/*.test.{js,ts}'],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
