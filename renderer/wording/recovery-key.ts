import type { KeyCheck } from '../../src/bridge/views';

const and = new Intl.ListFormat('en');

function verdict({ state, suspects }: KeyCheck): string {
  if (state === 'incomplete')
    return 'Letter case, spaces and the AGE-SECRET-KEY-1 at its start do not matter.';
  if (state === 'valid') return 'The key is complete, with no typing mistake.';
  if (suspects.length === 0) return 'The key has a mistake. Compare each group with your recovery kit.';
  const numbers = and.format(suspects.map((index) => String(index + 1)));
  return suspects.length === 1
    ? `Group ${numbers} looks mistyped. Compare it with your kit.`
    : `Groups ${numbers} look mistyped. Compare them with your kit.`;
}

export const recoveryKey = {
  placeholder: 'AGE-SECRET-KEY-1 …',
  verdict,
  useKey: 'Use the recovery key instead',
  usePassword: 'Use the password instead',
  readFile: 'Read the recovery key from a file or photo…',
};
