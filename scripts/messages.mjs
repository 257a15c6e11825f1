// Compiles the English catalogue, and writes its types, into src/messages/generated. See docs/internals/messages.md.
import fs from 'node:fs';
import { join } from 'node:path';
import { parse, TYPE } from '@formatjs/icu-messageformat-parser';

export const MESSAGES = join(import.meta.dirname, '..', 'src', 'messages');

/** Those of FORMATS in src/messages/format.ts. */
const STYLES = {
  [TYPE.number]: [null, 'integer', 'percent'],
  [TYPE.date]: ['day', 'minute', 'second', 'zoned'],
  [TYPE.time]: [null],
};

export const catalogueFile = (language, folder = MESSAGES) => join(folder, `${language}.json`);

/** Each kind with its ICU text. */
export function readCatalogue(language, folder) {
  const file = catalogueFile(language, folder);
  const source = fs.readFileSync(file, 'utf8');
  const entries = withPlace(file, () => JSON.parse(source));
  const texts = new Map();
  // Read from the source, since JSON.parse drops the first of two equal keys.
  for (const [, kind] of source.matchAll(/("(?:[^"\\]|\\.)*")\s*:\s*"(?:[^"\\]|\\.)*"/g)) {
    if (texts.has(JSON.parse(kind))) throw new Error(`${file}: ${kind} is defined twice.`);
    texts.set(JSON.parse(kind), entries[JSON.parse(kind)]);
  }
  return texts;
}

function withPlace(place, work) {
  try {
    return work();
  } catch (cause) {
    throw new Error(`${place}: ${cause.message}`, { cause });
  }
}

function* walk(elements) {
  for (const element of elements) {
    yield element;
    yield* walk(element.children ?? Object.values(element.options ?? {}).flatMap(({ value }) => value));
  }
}

function typeOfSelect(options) {
  if (options.has('true')) return 'boolean';
  return [...options].map((option) => JSON.stringify(option)).join(' | ');
}

/** A message's compiled form, the TypeScript type of each parameter, and the names of its tags. */
export function compileMessage(text) {
  const elements = parse(text);
  const parameters = new Map();
  const choices = new Map();
  const tags = new Set();
  for (const { type, value: name, style, options } of walk(elements)) {
    // The parser takes '{name}' for quoted braces, which is seldom what the writer meant.
    if (type === TYPE.literal && text.includes(`'${/\{\w+\}/.exec(name)?.[0]}'`))
      throw new Error("'{name}' would be shown as it is; write “{name}” or ''{name}''.");
    if (type === TYPE.literal || type === TYPE.pound) continue;
    if (name === 'kind') throw new Error('A parameter cannot be called "kind".');
    if (STYLES[type]?.includes(style) === false)
      throw new Error(`{${name}} has no style that Sparekey knows.`);
    if (type === TYPE.tag) tags.add(name);
    else if (type === TYPE.select)
      choices.set(name, new Set([...(choices.get(name) ?? []), ...Object.keys(options)]));
    else if (type !== TYPE.argument) parameters.set(name, 'number');
    else if (!parameters.has(name)) parameters.set(name, 'Value');
  }
  for (const [name, options] of choices) parameters.set(name, typeOfSelect(options));
  const clash = [...tags].find((name) => parameters.has(name));
  if (clash) throw new Error(`"${clash}" is both a tag and a parameter.`);
  const isOnlyWords = elements.every(({ type }) => type === TYPE.literal);
  return { compiled: isOnlyWords ? elements.map(({ value }) => value).join('') : elements, parameters, tags };
}

function typesOf(messages) {
  const quoted = JSON.stringify;
  const lines = (line) => messages.map(line).filter(Boolean).join('\n');
  const fields = (parameters) => [...parameters].map(([name, type]) => `${quoted(name)}: ${type}`).join('; ');
  return `import type { Value } from '../message';

export type PlainKind =
${lines(({ kind, parameters }) => parameters.size === 0 && `  | ${quoted(kind)}`)};

export interface ParametersByKind {
${lines(({ kind, parameters }) => parameters.size > 0 && `  ${quoted(kind)}: { ${fields(parameters)} };`)}
}

export interface TagsByKind {
${lines(({ kind, tags }) => tags.size > 0 && `  ${quoted(kind)}: ${[...tags].map((tag) => quoted(tag)).join(' | ')};`)}
}
`;
}

/** JSON.parse reads a large value faster than the compiler of scripts does, and only when it is called. */
export const parsedFrom = (value) => `JSON.parse(${JSON.stringify(JSON.stringify(value))})`;

/** Leaves an unchanged file alone for watchers and caches, and never shows half a file to a tool that runs beside it. */
function writeIfChanged(path, source) {
  const text = `// Written by scripts/messages.mjs from the English catalogue.\n${source}`;
  if (fs.existsSync(path) && fs.readFileSync(path, 'utf8') === text) return;
  fs.writeFileSync(`${path}.${process.pid}`, text);
  fs.renameSync(`${path}.${process.pid}`, path);
}

/** Brings the generated files up to date, and returns the compiled catalogue. */
export function generateMessages(folder = MESSAGES) {
  const messages = [...readCatalogue('en', folder)].map(([kind, text]) =>
    withPlace(kind, () => {
      if (!/^[a-z][A-Za-z\d]*(\.[A-Za-z\d]+)+$/.test(kind))
        throw new Error('A kind is written as area.nameInCamelCase.');
      return { kind, ...compileMessage(text) };
    }),
  );
  const catalogue = Object.fromEntries(messages.map(({ kind, compiled }) => [kind, compiled]));
  fs.mkdirSync(join(folder, 'generated'), { recursive: true });
  writeIfChanged(join(folder, 'generated', 'kinds.ts'), typesOf(messages));
  writeIfChanged(
    join(folder, 'generated', 'english.ts'),
    `import type { Catalogue } from '../format';

let catalogue: Catalogue | undefined;
export const englishCatalogue = (): Catalogue => (catalogue ??= ${parsedFrom(catalogue)} as Catalogue);
`,
  );
  return catalogue;
}

if (process.argv[1] && fs.realpathSync(process.argv[1]) === import.meta.filename) generateMessages();
