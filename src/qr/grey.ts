/** Red, green, blue and alpha, a byte each, row by row. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray;
}

/** A byte of brightness for each pixel, row by row. All reading works on these. */
export interface Grey {
  width: number;
  height: number;
  data: Uint8Array;
}

export function blankGrey(width: number, height: number): Grey {
  return { width, height, data: new Uint8Array(width * height) };
}

/** Brightness of the pixels. Transparent ones get a backdrop against which the rest stands out. */
export function toGrey({ width, height, data }: Pixels): Grey {
  const grey = blankGrey(width, height);
  const out = grey.data;
  const aligned = data.byteOffset % 4 === 0 ? data : new Uint8Array(data);
  const words = new Int32Array(aligned.buffer, aligned.byteOffset, out.length);
  let opaque = true;
  // A call for each row is compiled far better than one long loop.
  for (let start = 0; start < out.length; start += width) {
    if (!convertRow(words, out, start, start + width)) opaque = false;
  }
  if (!opaque) addBackdrop(out, data);
  return grey;
}

/** Returns whether the row is opaque. */
function convertRow(words: Int32Array, out: Uint8Array, start: number, end: number): boolean {
  let commonBits = -1;
  for (let i = start; i < end; i++) {
    const word = words[i] ?? 0;
    commonBits &= word;
    // One multiplication weighs red by 77 and blue by 29, and leaves their sum in the upper half.
    out[i] = ((Math.imul(word & 0xff00ff, 0x4d001d) >>> 16) + 150 * ((word >> 8) & 255)) >> 8;
  }
  return commonBits >> 24 === -1;
}

function addBackdrop(grey: Uint8Array, rgba: Pixels['data']): void {
  let ink = 0;
  let coverage = 0;
  for (let i = 0; i < grey.length; i++) {
    const alpha = rgba[4 * i + 3] ?? 0;
    ink += alpha * (grey[i] ?? 0);
    coverage += alpha;
  }
  // An alpha channel of zeros is unused, as in most BMP files and some screen captures.
  if (coverage === 0) return;
  // Light ink would vanish on white; on a darkish grey both it and black still show.
  const backdrop = ink / coverage > 170 ? 100 : 255;
  for (let i = 0; i < grey.length; i++) {
    const alpha = rgba[4 * i + 3] ?? 0;
    grey[i] = (alpha * (grey[i] ?? 0) + (255 - alpha) * backdrop) / 255;
  }
}

export function toPixels({ width, height, data }: Grey): Pixels & { data: Uint8ClampedArray } {
  const words = new Uint32Array(data.length);
  for (let i = 0; i < data.length; i++) words[i] = 0xff000000 | ((data[i] ?? 0) * 0x010101);
  return { width, height, data: new Uint8ClampedArray(words.buffer) };
}

/** Brightness between pixels, where pixel n spans n to n + 1. Beyond an edge, the edge continues. */
export function brightnessAt({ width, height, data }: Grey, x: number, y: number): number {
  const column = x > 0.5 ? Math.min(x - 0.5, width - 1) : 0;
  const row = y > 0.5 ? Math.min(y - 0.5, height - 1) : 0;
  const left = column | 0;
  const top = row | 0;
  const at = top * width + left;
  const right = left < width - 1 ? 1 : 0;
  const below = top < height - 1 ? at + width : at;
  const across = column - left;
  const upper = (data[at] ?? 0) * (1 - across) + (data[at + right] ?? 0) * across;
  const lower = (data[below] ?? 0) * (1 - across) + (data[below + right] ?? 0) * across;
  return upper + (lower - upper) * (row - top);
}
