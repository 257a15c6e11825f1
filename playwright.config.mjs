import { defineConfig } from '@playwright/test';

/** What `npm test` plays in the real app. Every other spec is a long test. */
const SHORT = 'stories.spec.ts';

// Only tests with displays of their own can run side by side; see test/e2e/display.ts.
const shareOneDisplay = process.platform !== 'linux' || process.argv.includes('--headed');

export default defineConfig({
  testDir: 'test/e2e',
  projects: [
    { name: 'short', testMatch: SHORT },
    { name: 'long', testMatch: '*.spec.ts', testIgnore: SHORT },
  ],
  workers: shareOneDisplay ? 1 : 2,
  fullyParallel: true,
  // The time-outs only end a hang; speed is the benchmark's business.
  timeout: 300_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: 'list',
});
