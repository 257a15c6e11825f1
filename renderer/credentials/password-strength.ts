import { ZxcvbnFactory } from '@zxcvbn-ts/core';
import { adjacencyGraphs, dictionary } from '@zxcvbn-ts/language-common';
import { dictionary as english } from '@zxcvbn-ts/language-en';

// Scoring takes long on long input, which is strong by then anyway.
const SCORED_LENGTH = 64;

const checker = new ZxcvbnFactory({ graphs: adjacencyGraphs, dictionary: { ...dictionary, ...english } });

/** From 0, guessed at once, to 4. */
export function strengthOf(password: string): number {
  return checker.check(password.slice(0, SCORED_LENGTH), ['sparekey']).score;
}
