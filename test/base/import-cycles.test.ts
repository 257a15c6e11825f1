import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const SRC = join(import.meta.dirname, '../../src');
const IMPORT = /^(?:import (?!type )(?:[^;']*from )?|export [{*][^;']*from )'(\.[^'?]*)';/gm;

/** The files that each file loads before it runs. Imports of types, and those made on need, are not among them. */
function importsByFile() {
  const files = readdirSync(SRC, { recursive: true }).filter((name) => name.endsWith('.ts'));
  const importsOf = (file) =>
    Array.from(readFileSync(join(SRC, file), 'utf8').matchAll(IMPORT), ([, path]) =>
      join(file, '..', `${path}.ts`),
    );
  return new Map(files.map((file) => [file, importsOf(file)]));
}

function cyclesIn(imports) {
  const [cycles, visited] = [[], new Set()];
  function visit(file, chain) {
    if (chain.includes(file)) cycles.push([...chain.slice(chain.indexOf(file)), file].join(' → '));
    if (visited.has(file)) return;
    visited.add(file);
    for (const next of imports.get(file) ?? []) visit(next, [...chain, file]);
  }
  for (const file of imports.keys()) visit(file, []);
  return cycles;
}

test('no file of src imports itself through others', () => {
  const imports = importsByFile();
  expect(cyclesIn(imports)).toEqual([]);

  imports.get(join('otp', 'secret.ts')).push(join('otp', 'account.ts'));
  expect(cyclesIn(imports)).not.toEqual([]);
});
