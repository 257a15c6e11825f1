// Turns what a story's commands answered into the two recordings: one for programs and one for people.
import { join } from 'node:path';
import { readJson, ROOT } from '../../support/scratch';
import { MINUTE } from '../../support/staged';

const { version } = readJson(join(ROOT, 'package.json'));

// Their text is for people and may be reworded; that there is a text, and how many, is part of the promise.
const PROSE_KEYS = [
  'warnings',
  'reason',
  'problem',
  'problems',
  'notes',
  'title',
  'detail',
  'advice',
  'script',
];

function withoutChance(text, root) {
  return text
    .replaceAll(root, '{root}')
    .replaceAll(version, '{version}')
    .replace(/AGE-SECRET-KEY-1[0-9A-Z]{58}/g, '{recovery key}')
    .replace(/\b[0-9a-f]{64}\b/g, '{sha256}')
    .replace(/\b[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\b|\b[0-9a-f]{32}\b/g, '{id}')
    .replace(/(?<=[-(]|"id":")[0-9a-f]{8}(?=[-").])/g, '{short id}');
}

function parseJson(stdout, sentences) {
  const steady = (value, isProse) => {
    if (Array.isArray(value)) return value.map((item) => steady(item, isProse));
    if (typeof value === 'number' && value > 1e12) return value - (value % MINUTE);
    if (typeof value === 'string' && isProse) {
      sentences.push(value);
      return '{text}';
    }
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, inner]) => [key, steady(inner, PROSE_KEYS.includes(key))]),
    );
  };
  return steady(JSON.parse(stdout), false);
}

function answersOf({ root, answers }, mode) {
  return answers.map(({ computer, line, status, stdout, stderr, steady }) => ({
    command: `${computer}$ sparekey ${line}`.trim(),
    exit: status,
    stdout: withoutChance(steady?.[mode] ? steady[mode](stdout) : stdout, root),
    stderr: withoutChance(stderr, root),
  }));
}

const linesOf = (mark, text) =>
  text
    .split('\n')
    .slice(0, -1)
    .map((line) => `${mark} ${line}`.trimEnd());

export function recordings(playedWithJson, playedInText) {
  const inText = answersOf(playedInText, 'text');
  const both = answersOf(playedWithJson, 'json').map(({ command, exit, stdout, stderr }, index) => {
    const text = inText[index];
    const sentences = [];
    const printed = /--help|-h$|--version|sparekey help/.test(command)
      ? '{text}'
      : stdout && parseJson(stdout, sentences);
    const unseen = sentences.filter((sentence) => !(text.stdout + text.stderr).includes(sentence));
    return {
      forPrograms: { command, exit, exitWithoutJson: text.exit, stdout: printed },
      forPeople: [
        command,
        ...linesOf('out|', text.stdout),
        ...linesOf('err|', text.stderr),
        ...(stderr === text.stderr ? [] : linesOf('err with --json|', stderr || '\n')),
        ...[...new Set(unseen)].flatMap((sentence) => linesOf('only in the JSON|', `${sentence}\n`)),
      ].join('\n'),
    };
  });
  return {
    forPrograms: both.map(({ forPrograms }) => forPrograms),
    forPeople: `${both.map(({ forPeople }) => forPeople).join('\n\n')}\n`,
  };
}
