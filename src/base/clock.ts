/** The time in Unix milliseconds. Passed in, so that rules about time can be tested. */
export type Clock = () => number;

export const DAY = 24 * 60 * 60 * 1000;
