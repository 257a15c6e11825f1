import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compileMessage, readCatalogue } from '../../scripts/messages.mjs';
import { t } from '../../src/messages/english';

const ROOT = join(import.meta.dirname, '../..');
const catalogue = [...readCatalogue('en')];

const exampleOf = (type) => (type === 'Value' ? 'x' : type === 'number' ? 2 : 'other');

test('every kind compiles and gives a text of its own', () => {
  const broken = catalogue.filter(([kind, text]) => {
    const parameters = [...compileMessage(text).parameters].map(([name, type]) => [name, exampleOf(type)]);
    return t(kind, Object.fromEntries(parameters)) === t('message.unknown', { name: kind });
  });
  expect(catalogue).not.toEqual([]);
  expect(broken).toEqual([]);
});

test('every kind is named in the source', () => {
  const source = ['src', 'renderer', 'rescue']
    .flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name)),
    )
    .filter((path) => /\.(tsx?|html)$/.test(path) && !path.startsWith(join('src', 'messages', 'generated')))
    .map((path) => readFileSync(join(ROOT, path), 'utf8'))
    .join('\n');
  const literals = new Set(source.match(/(?<=['"%])[\w.]+(?=['"%])/g));
  expect(catalogue.map(([kind]) => kind).filter((kind) => !literals.has(kind))).toEqual([]);
});
