// Shared by the seeded tests and by `npm run fuzz`.
import assert from 'node:assert';
import fc from 'fast-check';
import { Refusal } from '../../src/base/refusal';
import { read } from './accounts';

export async function expectCleanOutcome(input, password?, secrets = /ONYGC4TFNNSX|hunter2/i) {
  const outcome = await read(input, password).catch((error) => error);
  if (outcome instanceof Error && !(outcome instanceof Refusal)) throw outcome;
  const shown =
    outcome instanceof Error ? outcome.message : JSON.stringify([outcome.skipped, outcome.warnings]);
  assert.doesNotMatch(shown, secrets);
}

export const damage = fc.array(
  fc.record({
    kind: fc.constantFrom('cut', 'set', 'drop', 'insert'),
    at: fc.noBias(fc.nat()),
    byte: fc.nat(255),
  }),
  { minLength: 1, maxLength: 3 },
);

export function damaged(original, steps) {
  return steps.reduce((bytes, { kind, at, byte }) => {
    const position = at % (bytes.length || 1);
    const middle = kind === 'set' || kind === 'insert' ? [byte] : [];
    const rest = kind === 'cut' ? bytes.length : position + (kind === 'insert' ? 0 : 1);
    return Buffer.concat([bytes.subarray(0, position), Buffer.from(middle), bytes.subarray(rest)]);
  }, original);
}
