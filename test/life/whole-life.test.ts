import { expect, test } from 'vitest';
import { failuresIn, seedsFrom } from './lives';

const { LIVES = '200', LIVES_SEED = '1', LIVES_THEME, LIVES_SHRINK, LIVES_STOP } = process.env;
const seeds = seedsFrom(Number(LIVES_SEED), Number(LIVES), LIVES_THEME);

test(`the rules hold over ${LIVES} whole lives`, { timeout: 0 }, async () => {
  const say = (text) => process.stderr.write(`${text}\n`);
  const failures = await failuresIn(seeds, {
    shrinking: LIVES_SHRINK !== 'no',
    firstOnly: LIVES_STOP === 'yes',
    say,
  });
  expect(Object.entries(failures).map(([kind, all]) => `${kind}: seeds ${all.join(' ')}`)).toEqual([]);
});
