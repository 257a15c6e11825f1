import { centreOf, contains, sideOf, type Point, type Quad } from './geometry';
import type { Grey } from './grey';
import { lopsidedness } from './lopsidedness';

const TILES_PER_CODE = 12;
const MIN_TILE = 8;
/** A tile whose brightness varies by less is blank. */
const BUSY_RANGE = 16;

/**
 * Squares outside the `read` codes that are about as large as they are and as evenly speckled: codes too
 * blurred or faint for even their finders to show.
 */
export function findLookalikes(picture: Grey, read: Quad[]): Quad[] {
  const [model] = read;
  if (!model) return [];
  const tile = Math.max(MIN_TILE, Math.round(sideOf(model) / TILES_PER_CODE));
  const columns = Math.floor(picture.width / tile);
  return patchesOf(busyTiles(picture, tile, columns), columns)
    .flatMap((patch) => {
      const square = squareOf(
        patch.map(({ x, y }) => ({ x: (x + 0.5) * tile, y: (y + 0.5) * tile })),
        tile,
      );
      return square ? [square] : [];
    })
    .filter((square) => {
      const ratio = sideOf(square) / sideOf(model);
      const isKnown = read.some(
        (code) => contains(code, centreOf(square)) || contains(square, centreOf(code)),
      );
      return ratio > 0.5 && ratio < 2.5 && !isKnown && isEvenlySpeckled(picture, square);
    });
}

function busyTiles({ width, height, data }: Grey, tile: number, columns: number): Uint8Array {
  const busy = new Uint8Array(columns * Math.floor(height / tile));
  const step = Math.ceil(tile / 4);
  for (let index = 0; index < busy.length; index++) {
    const start = Math.floor(index / columns) * tile * width + (index % columns) * tile;
    let darkest = 255;
    let lightest = 0;
    for (let y = 0; y < tile; y += step) {
      for (let x = 0; x < tile; x += step) {
        const value = data[start + y * width + x] ?? 0;
        if (value < darkest) darkest = value;
        if (value > lightest) lightest = value;
      }
    }
    busy[index] = Number(lightest - darkest >= BUSY_RANGE);
  }
  return busy;
}

/** Connected groups of the tiles that lie among busy ones. Leaving out the rims parts a code from its caption. */
function patchesOf(busy: Uint8Array, columns: number): Point[][] {
  const sides = [-1, 1, -columns, columns];
  const around = [...sides, -columns - 1, -columns + 1, columns - 1, columns + 1];
  const inner = new Set<number>();
  for (let at = 0; at < busy.length; at++) {
    if (!busy[at] && !busy[at + 1]) continue;
    if (around.reduce((count, offset) => count + (busy[at + offset] ?? 0), 0) >= 7) inner.add(at);
  }
  const patches: Point[][] = [];
  for (const seed of inner) {
    const members = [seed];
    inner.delete(seed);
    for (const at of members) for (const side of sides) if (inner.delete(at + side)) members.push(at + side);
    patches.push(members.map((at) => ({ x: at % columns, y: Math.floor(at / columns) })));
  }
  return patches;
}

/** An upright square as large as the patch with its rim, if the patch is solid and about as wide as high. */
function squareOf(centres: Point[], tile: number): Quad | undefined {
  const x = mean(centres.map((centre) => centre.x));
  const y = mean(centres.map((centre) => centre.y));
  const across = mean(centres.map((centre) => (centre.x - x) ** 2));
  const down = mean(centres.map((centre) => (centre.y - y) ** 2));
  const side = Math.sqrt(centres.length) * tile;
  // Along any axis of a solid square, the variance is a twelfth of its area.
  if (centres.length < 16 || Math.max(across, down) > (1.45 * side ** 2) / 12) return undefined;
  const half = side / 2 + tile / 2;
  return [
    { x: x - half, y: y - half },
    { x: x + half, y: y - half },
    { x: x + half, y: y + half },
    { x: x - half, y: y + half },
  ];
}

/** Unlike a photo, a code is alike in all its quarters; unlike writing, it is as much dark as light. */
function isEvenlySpeckled({ width, data }: Grey, square: Quad): boolean {
  const { x, y } = centreOf(square);
  const step = (0.38 * sideOf(square)) / 20;
  const quarters = [-1, 1].flatMap((down) =>
    [-1, 1].map((across) =>
      Array.from({ length: 400 }, (_, index) => {
        const row = Math.round(y + down * step * Math.floor(index / 20));
        return data[row * width + Math.round(x + across * step * (index % 20))] ?? 0;
      }),
    ),
  );
  const all = quarters.flat();
  const middle = mean(all);
  const deviationOf = (values: number[]): number =>
    Math.sqrt(mean(values.map((value) => (value - middle) ** 2)));
  const deviation = deviationOf(all);
  const isTypical = (quarter: number[]): boolean =>
    Math.abs(mean(quarter) - middle) < 0.45 * deviation && deviationOf(quarter) > 0.7 * deviation;
  return lopsidedness(all) < 0.45 && quarters.every(isTypical);
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
