import { test } from 'vitest';
import { checkLives } from './lives';

const { LIVES = '150', LIVES_SEED = '1' } = process.env;
// These take longer each.
const count = Math.ceil(Number(LIVES) / 3);

test(
  `computers that sync keep the rules, agree and fall silent, over ${count} lives`,
  () => checkLives('sync', Number(LIVES_SEED), count),
  0,
);
