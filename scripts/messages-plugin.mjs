import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { catalogueFile, generateMessages, parsedFrom } from './messages.mjs';

const ROOT = join(import.meta.dirname, '..');
const CATALOGUE_MODULE = /messages[\\/]generated[\\/]english\.ts$/;
const OWN_FILE = 'english.cjs';
const PLACEHOLDER = '__USED_MESSAGES__';

const moduleWith = (body) => `let catalogue; export function englishCatalogue() { ${body} }`;

/** The file may be the very part that is missing, and then that is what every message says. */
const loadingOwnFile = (catalogue) =>
  moduleWith(`
    try { return (catalogue ??= require('./${OWN_FILE}')); }
    catch { return { 'message.unknown': ${JSON.stringify(catalogue['runtime.partMissing'])} }; }`);

/** Kinds are whole string literals, so the code of a bundle names each one that it can show. */
function usedIn(code, catalogue) {
  const words = new Set(code.match(/[\w.]+/g));
  return Object.fromEntries(Object.entries(catalogue).filter(([kind]) => words.has(kind)));
}

/** A window shows what it names itself and what the main process sends, but nothing that only the command line says. */
function sourceBehindWindows() {
  return ['renderer', 'src']
    .flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true })
        .filter((name) => /\.tsx?$/.test(name) && !/^(cli|messages[\\/]generated)[\\/]/.test(name))
        .map((name) => readFileSync(join(ROOT, folder, name), 'utf8')),
    )
    .join('\n');
}

/**
 * Compiles the catalogue, and keeps the ICU parser out of the bundle. The bundle carries the catalogue `whole`, as far as
 * `windows` can show it, as far as it is `used` by a single script, or in its `own-file` that is read for the first text.
 */
export function messages(carry) {
  let catalogue;
  return {
    name: 'messages',
    enforce: 'pre',
    buildStart() {
      catalogue = generateMessages();
    },
    watchChange(path) {
      if (path === catalogueFile('en')) catalogue = generateMessages();
    },
    resolveId: {
      filter: { id: /^@formatjs\/icu-messageformat-parser$|^\.\/english\.cjs$/ },
      handler(id, importer) {
        if (id === `./${OWN_FILE}`) return { id, external: true };
        if (!importer?.includes('intl-messageformat')) return null;
        return fileURLToPath(import.meta.resolve(`${id}/no-parser.js`));
      },
    },
    load: {
      filter: { id: CATALOGUE_MODULE },
      handler() {
        if (carry === 'whole') return null;
        if (carry === 'windows')
          return moduleWith(
            `return (catalogue ??= ${parsedFrom(usedIn(sourceBehindWindows(), catalogue))});`,
          );
        if (carry === 'used') return moduleWith(`return (catalogue ??= ${PLACEHOLDER});`);
        this.emitFile({
          type: 'asset',
          fileName: OWN_FILE,
          source: `module.exports=${parsedFrom(catalogue)}`,
        });
        return loadingOwnFile(catalogue);
      },
    },
    renderChunk: (code) =>
      code.includes(PLACEHOLDER)
        ? code.replace(PLACEHOLDER, () => parsedFrom(usedIn(code, catalogue)))
        : null,
  };
}
