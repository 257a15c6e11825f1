import { test } from 'vitest';
import { checkLives } from './lives';

const { LIVES = '150', LIVES_SEED = '1' } = process.env;

test(
  `the six rules hold over ${LIVES} whole lives`,
  () => checkLives('recovery', Number(LIVES_SEED), Number(LIVES)),
  0,
);
