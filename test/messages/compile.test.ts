import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { compileMessage, generateMessages } from '../../scripts/messages.mjs';

function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'sparekey-messages-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

test('a parameter has the type that its use asks for', () => {
  const { parameters, tags } = compileMessage(
    '{n} {n, plural, other {<b>{who}</b>}} {at, date, day} {on, select, true {} other {}} {to, select, drive {} other {}}',
  );
  expect(Object.fromEntries(parameters)).toEqual({
    n: 'number',
    who: 'Value',
    at: 'number',
    on: 'boolean',
    to: '"drive" | "other"',
  });
  expect([...tags]).toEqual(['b']);
});

test.each([
  ['{"a.b": "{oops"}', /^a\.b: /],
  ['{"a.b": "{kind}"}', /cannot be called/],
  ['{"a.b": "{at, date, long}"}', /no style/],
  [`{"a.b": "Open '{name}'."}`, /shown as it is/],
  ['{"a.b": "<b>{b}</b>"}', /both a tag and a parameter/],
  ['{"a.b": "One", "a.b": "Two"}', /defined twice/],
  ['{"a-b": "One"}', /area\.name/],
])('%s is rejected', (source, problem) => {
  expect(() => generateMessages(folderWith({ 'en.json': source }))).toThrow(problem);
});
