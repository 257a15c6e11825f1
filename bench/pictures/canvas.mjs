import { create } from 'qrcode';

/** Numbers from 0 to 1 that depend only on the seed. */
export function seededRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

export function blankCanvas(width, height, brightness = 235) {
  return { width, height, data: new Uint8ClampedArray(width * height).fill(brightness) };
}

/**
 * Paints a code centred on (x, y) with modules of `module` pixels. `tilt` leans it away from the viewer and
 * `curl` bends it like a page near a book's spine.
 */
export function paintCode(canvas, text, look) {
  const { x, y, module, angle = 0, tilt = 0, curl = 0, mirrored = false } = look;
  const { ink = 25, paper = 235, margin = 4, level = 'M' } = look;
  const { modules } = create(text, { errorCorrectionLevel: level });
  const half = modules.size / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const brightnessAt = (right, down, behind) => {
    const depth = 1 - (tilt * (right + 0.5 * down)) / (half * module);
    const u = (right * cos + down * sin) / (module * depth);
    const v = (down * cos - right * sin) / (module * depth) + curl * half * (u / half) ** 2;
    if (depth <= 0 || Math.max(Math.abs(u), Math.abs(v)) >= half + margin) return behind;
    if (Math.max(Math.abs(u), Math.abs(v)) >= half) return paper;
    return modules.get(Math.floor(half + v), Math.floor(half + (mirrored ? -u : u))) ? ink : paper;
  };
  const reach = Math.ceil((half + margin) * module * (angle || tilt || curl ? 1.7 : 1)) + 1;
  const [left, top] = [Math.floor(x - reach), Math.floor(y - reach)];
  for (let row = Math.max(0, top); row < Math.min(canvas.height, y + reach); row++) {
    for (let column = Math.max(0, left); column < Math.min(canvas.width, x + reach); column++) {
      const at = row * canvas.width + column;
      let sum = 0;
      for (let part = 0; part < 9; part++) {
        const [dx, dy] = [((part % 3) + 0.5) / 3, (Math.floor(part / 3) + 0.5) / 3];
        sum += brightnessAt(column + dx - x, row + dy - y, canvas.data[at]);
      }
      canvas.data[at] = sum / 9;
    }
  }
  return canvas;
}

/** Replaces each pixel by `change(brightness, x, y)`. */
export function shade(canvas, change) {
  for (let y = 0, at = 0; y < canvas.height; y++) {
    for (let x = 0; x < canvas.width; x++, at++) canvas.data[at] = change(canvas.data[at], x, y);
  }
  return canvas;
}

export function addNoise(canvas, random, deviation) {
  return shade(canvas, (value) => value + 2 * deviation * (random() + random() + random() - 1.5));
}

/** Averages along the direction (dx, dy) with the given weights. */
export function smear(canvas, weights, dx, dy) {
  const { width, height } = canvas;
  const source = canvas.data.slice();
  const total = weights.reduce((sum, weight) => sum + weight);
  const offsets = weights.map((_, index) => index - (weights.length - 1) / 2);
  const across = offsets.map((offset) => Math.round(offset * dx));
  const down = offsets.map((offset) => Math.round(offset * dy));
  return shade(canvas, (_, x, y) => {
    let sum = 0;
    for (let i = 0; i < weights.length; i++) {
      const row = Math.max(0, Math.min(height - 1, y + down[i]));
      sum += weights[i] * source[row * width + Math.max(0, Math.min(width - 1, x + across[i]))];
    }
    return sum / total;
  });
}

export function blur(canvas, deviation) {
  const radius = Math.ceil(2.5 * deviation);
  const weights = Array.from({ length: 2 * radius + 1 }, (_, i) =>
    Math.exp(-0.5 * ((i - radius) / deviation) ** 2),
  );
  return smear(smear(canvas, weights, 1, 0), weights, 0, 1);
}

/** Fills the canvas with lines of letter-like marks, made of the strokes of a seven-segment display. */
export function paintWriting(canvas, random, stroke = 2) {
  const strokes = [
    [0, 0, 5, 1],
    [0, 3, 5, 1],
    [0, 6, 5, 1],
    [0, 0, 1, 4],
    [4, 0, 1, 4],
    [0, 3, 1, 4],
    [4, 3, 1, 4],
  ];
  for (let y = 0; y + 7 * stroke < canvas.height; y += 12 * stroke) {
    for (let x = 0; x + 5 * stroke < canvas.width; x += (random() < 0.2 ? 12 : 6) * stroke) {
      for (const [left, top, width, height] of strokes.filter(() => random() < 0.6)) {
        for (let row = top * stroke; row < (top + height) * stroke; row++) {
          const start = (y + row) * canvas.width + x + left * stroke;
          canvas.data.fill(40, start, start + width * stroke);
        }
      }
    }
  }
  return canvas;
}

export function rgbaOf({ width, height, data }) {
  const rgba = new Uint8ClampedArray(4 * data.length).fill(255);
  for (let at = 0; at < data.length; at++) rgba[4 * at] = rgba[4 * at + 1] = rgba[4 * at + 2] = data[at];
  return { width, height, data: rgba };
}
