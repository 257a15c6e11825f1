// An action gets the computer and drive of its step, and two numbers to pick with. It returns a line of the story, or
// nothing when it has nothing to act on.
import fs from 'node:fs';

export const pick = (items, number) => items[number % items.length];

/** Half of the time, one of the last three. */
export const pickLate = (items, number) =>
  pick(items.toReversed(), number % 2 ? (number >> 1) % 3 : number >> 1);

export const usable = ({ plugged, folder }) => plugged && fs.existsSync(folder);
