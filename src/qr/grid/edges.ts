/** Smaller changes of brightness are noise. */
const MIN_SWING = 12;
/** For this many pixels after an edge, ripples that are small beside it are ignored too. */
const RIPPLE_REACH = 16;

export interface Edges {
  /** Where brightness crosses halfway between a peak and the next valley, or the reverse. */
  positions: Float32Array;
  count: number;
  firstDarkens: boolean;
}

/**
 * The edges along a line of pixels, written into `positions`. Each is judged by its own two sides and not by a
 * threshold, so they stay in place under shadow, blur and low contrast.
 */
export function edgesAlong(line: Uint8Array, positions: Float32Array): Edges {
  const first = line[0] ?? 0;
  let at = 1;
  while (at < line.length && Math.abs((line[at] ?? 0) - first) < MIN_SWING) at++;
  const firstDarkens = (line[at] ?? 0) < first;
  if (at >= line.length) return { positions, count: 0, firstDarkens };

  // Values are multiplied by `sign`, so that the stretch being followed always rises.
  let sign = firstDarkens ? -1 : 1;
  let count = 0;
  let start = 0;
  let low = sign * first;
  let peakAt = at;
  let peak = sign * (line[at] ?? 0);
  for (; ; at++) {
    if (at < line.length) {
      const value = sign * (line[at] ?? 0);
      if (value > peak) {
        peak = value;
        peakAt = at;
      }
      if (peak - value < MIN_SWING) continue;
      if (6 * (peak - value) < peak - low && at - peakAt < RIPPLE_REACH) continue;
    }
    const middle = (low + peak) / 2;
    let past = peakAt;
    while (past > start + 1 && sign * (line[past - 1] ?? 0) > middle) past--;
    const after = sign * (line[past] ?? 0);
    positions[count++] = past + 0.5 - (after - middle) / (after - sign * (line[past - 1] ?? 0));
    if (at >= line.length) return { positions, count, firstDarkens };
    sign = -sign;
    low = -peak;
    start = peakAt;
    peakAt = at;
    peak = sign * (line[at] ?? 0);
  }
}
