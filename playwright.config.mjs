import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.spec.ts',
  // The tests share one display, clipboard and focus.
  workers: 1,
  // The time-outs only end a hang; speed is the benchmark's business.
  timeout: 300_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: 'list',
});
