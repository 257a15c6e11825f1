import { build } from 'rolldown';
import { messages } from './messages-plugin.mjs';
import { scriptText } from './script-text-plugin.mjs';
import { wasmPath } from './wasm-path-plugin.mjs';

/** Bundles entry points as CommonJS for Node 18, the oldest runtime in use. Each `import()` becomes a chunk. */
export function bundleForNode(input, dir, plugins = []) {
  return build({
    input,
    platform: 'node',
    external: ['electron', '@node-rs/argon2'],
    transform: { target: 'node18' },
    plugins: [
      messages('own-file'),
      wasmPath({ bundled: true }),
      scriptText({ platform: 'node', target: 'node18', plugins, bundled: true }),
      ...plugins,
    ],
    output: {
      dir,
      format: 'cjs',
      // Less to parse at each start. Names stay, for the sake of profiles and of errors' kinds.
      minify: { mangle: false, compress: false },
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name]-[hash].cjs',
      // Old Electron cannot import() from an asar archive.
      dynamicImportInCjs: false,
    },
  });
}
