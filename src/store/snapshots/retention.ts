import { DAY } from '../../base/clock';

const RECENT = 20;

/** The newest copy of each of the last `periods` periods that have one is kept. */
const TIERS: { periods: number; periodOf: (time: number) => number | string }[] = [
  { periods: 14, periodOf: (time) => Math.floor(time / DAY) },
  { periods: 8, periodOf: (time) => Math.floor(time / (7 * DAY)) },
  { periods: Infinity, periodOf: (time) => new Date(time).toISOString().slice(0, 7) },
];

/**
 * The copies that may go, given newest first. It never looks at today's date, so neither a long absence nor a
 * wrong clock can make every copy expire.
 */
export function expendable<T extends { at: number }>(copies: readonly T[]): T[] {
  const kept = new Set(copies.slice(0, RECENT));
  for (const { periods, periodOf } of TIERS) {
    const seen = new Set<number | string>();
    for (const copy of copies) {
      if (seen.size >= periods) break;
      if (!seen.has(periodOf(copy.at))) kept.add(copy);
      seen.add(periodOf(copy.at));
    }
  }
  return copies.filter((copy) => !kept.has(copy));
}
