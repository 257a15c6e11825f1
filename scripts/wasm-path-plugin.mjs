import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';

const SUFFIX = '.wasm?path';
const PREFIX = '\0wasm-path:';
const require = createRequire(import.meta.url);

function locate(specifier) {
  try {
    return require.resolve(specifier);
  } catch {
    // Some packages leave their WebAssembly out of their export map.
    return join(import.meta.dirname, '..', 'node_modules', specifier);
  }
}

/**
 * Makes `import path from 'package/file.wasm?path'` give the file's absolute path. With `bundled`, the file is
 * copied beside the bundle; otherwise (in tests) it is read from node_modules.
 */
export function wasmPath({ bundled }) {
  return {
    name: 'wasm-path',
    enforce: 'pre',
    resolveId: (id) => (id.endsWith(SUFFIX) ? `${PREFIX}${id.slice(0, -SUFFIX.length)}.js` : null),
    load(id) {
      if (!id.startsWith(PREFIX)) return null;
      const file = locate(`${id.slice(PREFIX.length, -'.js'.length)}.wasm`);
      if (!bundled) return `export default ${JSON.stringify(file)};`;
      this.emitFile({ type: 'asset', fileName: basename(file), source: readFileSync(file) });
      return `import { join } from 'node:path'; export default join(__dirname, ${JSON.stringify(basename(file))});`;
    },
  };
}
