/**
 * How lopsided the values are around their mean. A QR code is masked to be as much dark as light and gives
 * nearly 0, however blurred; writing is mostly background and gives about 1 or more.
 */
export function lopsidedness(values: ArrayLike<number> & Iterable<number>): number {
  let sum = 0;
  for (const value of values) sum += value;
  const mean = sum / values.length;
  let squares = 0;
  let cubes = 0;
  for (const value of values) {
    const offset = value - mean;
    squares += offset * offset;
    cubes += offset * offset * offset;
  }
  return squares > 0 ? Math.abs(cubes / values.length) / (squares / values.length) ** 1.5 : Infinity;
}
