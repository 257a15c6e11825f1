import { halve } from './filters';
import type { Grey } from './grey';

/** A picture reduced `scale` times. */
export interface Level {
  picture: Grey;
  scale: number;
}

export type Pyramid = [full: Level, ...reduced: Level[]];

/** The side of the smallest QR code at a pixel a module. */
const SMALLEST_SIDE = 21;

/** The picture and its halves, down to the smallest that could hold a code. Each halving averages noise away. */
export function pyramidOf(picture: Grey): Pyramid {
  let level = { picture, scale: 1 };
  const levels: Pyramid = [level];
  while (Math.min(level.picture.width, level.picture.height) >= 2 * SMALLEST_SIDE) {
    level = { picture: halve(level.picture), scale: 2 * level.scale };
    levels.push(level);
  }
  return levels;
}
