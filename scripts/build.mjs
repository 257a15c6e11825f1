import { chmodSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build as buildPages } from 'vite';
import { writeCodeCache } from './code-cache.mjs';
import { licenceNotices } from './licence-notices.mjs';
import { messages } from './messages-plugin.mjs';
import { bundleForNode } from './node-bundle.mjs';
import { recordHashes } from './record-hashes.mjs';
import { rescuePage } from './rescue-page.mjs';
import { withoutOtherAgeKeys, withoutUnusedFeatures } from './unused-features-plugin.mjs';

const at = (...path) => join(import.meta.dirname, '..', ...path);
const licences = licenceNotices();

rmSync(at('dist'), { recursive: true, force: true });

const entries = {
  main: at('src/main/index.ts'),
  reader: at('src/main/reader/entry.ts'),
  commands: at('src/cli/index.ts'),
  cli: at('src/cli/launcher.ts'),
};
await bundleForNode(entries, at('dist/app'), [
  withoutUnusedFeatures(),
  withoutOtherAgeKeys(),
  licences.plugin,
]);
// On its own, because a sandboxed preload cannot load a shared chunk.
await bundleForNode({ preload: at('src/bridge/preload.ts') }, at('dist/app'));
chmodSync(at('dist/app/cli.cjs'), 0o755);

// Each on its own, so that the window's first screen waits for no shared chunk.
for (const page of ['index.html', 'palette.html']) {
  await buildPages({
    configFile: false,
    root: at('renderer'),
    logLevel: 'warn',
    plugins: [messages('windows'), licences.plugin],
    build: {
      rolldownOptions: { input: at('renderer', page) },
      outDir: at('dist/renderer'),
      assetsDir: '',
      assetsInlineLimit: 0,
      emptyOutDir: false,
      target: 'chrome114',
      modulePreload: false,
      // The password word lists are large, and load only when a password is chosen.
      chunkSizeWarningLimit: 2_000,
    },
  });
}

writeFileSync(at('dist/rescue.html'), await rescuePage());

cpSync(at('assets'), at('dist/assets'), {
  recursive: true,
  filter: (path) => !/(1024\.png|\.svg|\.plist|\.nsh)$/.test(path),
});
writeFileSync(at('dist/THIRD-PARTY-LICENCES.txt'), licences.text());
recordHashes(at('dist'));
writeCodeCache(at('dist'));
