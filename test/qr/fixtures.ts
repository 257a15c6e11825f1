import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const FIXTURES = join(import.meta.dirname, '../fixtures/pictures');

export const fixture = (name) => readFileSync(join(FIXTURES, name));

/** One file of each kind, with the texts in it. */
export const KINDS = JSON.parse(fixture('kinds.json').toString());

export const textsOf = (name) => KINDS.find(({ file }) => file === name).texts;
