const MIN_LONG_SIDE = 1200;
const MAX_PIXELS = 24_000_000;
const MAX_SIDE = 30_000;

/** Pixels for each unit of a drawing: `wanted`, but more for a small drawing and fewer for a vast one. */
export function vectorScale(width: number, height: number, wanted: number): number {
  const longSide = Math.max(width, height);
  const scale = Math.max(wanted, MIN_LONG_SIDE / longSide);
  return Math.min(scale, Math.sqrt(MAX_PIXELS / (width * height)), MAX_SIDE / longSide);
}
