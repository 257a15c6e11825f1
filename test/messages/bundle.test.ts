import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { messages } from '../../scripts/messages-plugin.mjs';
import { bundleForNode } from '../../scripts/node-bundle.mjs';
import { bundledScript } from '../../scripts/script-text-plugin.mjs';

const folder = mkdtempSync(join(tmpdir(), 'sparekey-messages-'));
afterAll(() => rmSync(folder, { recursive: true }));

const entry = join(folder, 'entry.ts');
writeFileSync(
  entry,
  `import { t } from ${JSON.stringify(join(import.meta.dirname, '../../src/messages/english.ts'))};
  const before = Object.keys(require.cache).length;
  console.log(t('runtime.outOfMemory'), Object.keys(require.cache).length - before);`,
);
const run = (file) => execFileSync(process.execPath, [join(folder, file)], { encoding: 'utf8' });
const PARSER = 'EXPECT_ARGUMENT_CLOSING_BRACE';

test('a program reads the catalogue for its first text, and says so if that file is gone', async () => {
  await bundleForNode({ program: entry }, folder);
  expect(run('program.cjs')).toMatch(/^This device ran out of memory.* 1\n$/);
  const code = readFileSync(join(folder, 'program.cjs'), 'utf8');
  expect(code).not.toContain('ran out of memory');
  expect(code).not.toContain(PARSER);
  rmSync(join(folder, 'english.cjs'));
  expect(run('program.cjs')).toMatch(/^A part of Sparekey is missing/);
});

test('a window carries what the core can say, and not what only another edge says', async () => {
  const code = await bundledScript(entry, {
    platform: 'node',
    target: 'node18',
    plugins: [messages('windows')],
  });
  expect(code).toContain('WebAssembly is switched off');
  expect(code).toContain('Sparekey is locked');
  expect(code).not.toContain('This browser cannot run the rescue page');
});

test('a single script carries only the messages that it names', async () => {
  const code = await bundledScript(entry, {
    platform: 'node',
    target: 'node18',
    plugins: [messages('used')],
  });
  writeFileSync(join(folder, 'script.cjs'), code);
  expect(run('script.cjs')).toMatch(/^This device ran out of memory/);
  expect(code).not.toContain('WebAssembly is switched off');
  expect(code).not.toContain(PARSER);
});
