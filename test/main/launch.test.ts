import { join, relative, sep } from 'node:path';
import { build } from 'rolldown';
import { expect, test } from 'vitest';
import { ROOT } from '../support/scratch';

/** The files and packages that these files load at once, which leaves out what `import()` fetches later. */
async function loadedBy(...files) {
  const loaded = new Set();
  const record = {
    name: 'record',
    resolveId(id, importer, { kind }) {
      if (kind === 'dynamic-import') return { id, external: true };
      if (!importer || id.startsWith('.')) return null;
      loaded.add(id);
      return { id, external: true };
    },
    moduleParsed: ({ id }) => void loaded.add(relative(ROOT, id).replaceAll(sep, '/')),
  };
  await build({ input: files.map((file) => join(ROOT, file)), write: false, plugins: [record] });
  return [...loaded];
}

test('the lock screen waits for no session, handler or cryptography', async () => {
  const loaded = await loadedBy('src/main/index.ts', 'src/main/application.ts');
  expect(loaded).toContain('src/main/desktop/desktop.ts');
  const later =
    /^src\/(vault|otp|backup|sync|restore|import|export|main\/(session|handlers)|bridge\/contract)/;
  expect(loaded.filter((name) => later.test(name))).toEqual([]);
  const packages = loaded.filter((name) => /^(?!src\/|node:|package\.json)[@a-z]/.test(name));
  expect(packages.sort()).toEqual(['electron', 'electron-store', 'intl-messageformat', 'zod']);
});
