import {
  addNoise,
  blankCanvas,
  blur,
  paintCode,
  paintWriting,
  seededRandom,
  shade,
  smear,
} from './canvas.mjs';

const BASE32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';
const [WIDTH, HEIGHT] = [800, 600];

/** Each kind paints a canvas. `between(easy, hard)` gives a value at the scene's difficulty. */
const KINDS = {
  screenshot: ({ paint, random }) => paint(paintWriting(blankCanvas(1920, 1080), random), { module: 4 }),
  'no margin on a dark page': ({ paint, between }) =>
    paint(blankCanvas(WIDTH, HEIGHT, 22), { module: between(6, 2), margin: 0 }),
  'light on dark': ({ photo }) => photo({ ink: 230, paper: 30 }),
  mirrored: ({ photo }) => photo({ mirrored: true }),
  small: ({ paint, between }) => paint(blankCanvas(WIDTH, HEIGHT), { module: between(2.2, 1.2) }),
  'low contrast': ({ photo, between }) => photo({ paper: 170, ink: between(135, 160) }),
  blur: ({ photo, between, random }) => addNoise(blur(photo(), between(2, 5)), random, 2),
  shake: ({ photo, between, random }) => {
    const direction = random() * Math.PI;
    return smear(
      photo(),
      Array(Math.round(between(6, 15))).fill(1),
      Math.cos(direction),
      Math.sin(direction),
    );
  },
  noise: ({ photo, between, random }) => addNoise(photo({ ink: 80, paper: 170 }), random, between(25, 90)),
  skew: ({ photo, between }) => photo({ tilt: between(0.1, 0.33), module: 5 }),
  'curled paper': ({ photo, between }) => photo({ curl: between(0.03, 0.2) }),
  shadow: ({ photo, between, random }) => {
    const [slope, light] = [2 * random() - 1, between(0.4, 0.1)];
    return shade(photo(), (value, x, y) =>
      x - WIDTH / 2 > slope * (y - HEIGHT / 2) ? value * light : value,
    );
  },
  glare: ({ photo, between, random }) => {
    const [spotX, spotY] = [WIDTH / 2 + 240 * (random() - 0.5), HEIGHT / 2 + 240 * (random() - 0.5)];
    const strength = between(0.8, 1.15);
    return shade(photo(), (value, x, y) => {
      const veil = strength * Math.exp(-((x - spotX) ** 2 + (y - spotY) ** 2) / 110 ** 2);
      return value + (255 - value) * Math.min(1, veil);
    });
  },
  moiré: ({ photo, between, random }) => {
    const [depth, pitch] = [between(0.4, 0.9), 1.3 + random()];
    const bands = (x, y) =>
      Math.sin(pitch * x + 0.2 * y) * Math.sin(pitch * y) + Math.sin(0.12 * x + 0.07 * y);
    return shade(photo(), (value, x, y) => value * (1 - (depth * (2 + bands(x, y))) / 4));
  },
  'dense and soft': ({ photo, between }) => blur(photo({ module: 3.5, padding: 700 }), between(0.8, 2.2)),
  'hidden corner': ({ paint, between }) => {
    const hidden = between(-105, -92);
    const canvas = paint(blankCanvas(WIDTH, HEIGHT), { module: 6 });
    return shade(canvas, (value, x, y) => (x - WIDTH / 2 < hidden && HEIGHT / 2 - y < hidden ? 235 : value));
  },
  'one hard among easy': ({ paint, between, random }) => {
    const canvas = blur(paint(blankCanvas(1000, 400), { x: 170, module: 5 }), between(2, 3.8));
    for (const x of [500, 830]) paint(canvas, { x, module: 5 });
    return addNoise(canvas, random, 2);
  },
  dozens: ({ paint, between }) => {
    const canvas = blankCanvas(1600, 1000);
    for (let place = 0; place < 40; place++) {
      paint(canvas, {
        x: 100 + 200 * (place % 8),
        y: 100 + 200 * Math.floor(place / 8),
        module: between(3.4, 2),
      });
    }
    return canvas;
  },
};

export const SCENE_KINDS = Object.keys(KINDS);

export function randomUri(random, padding = 0) {
  const letters = (count) => Array.from({ length: count }, () => BASE32[Math.floor(random() * 32)]).join('');
  const note = padding ? `&note=${letters(padding).toLowerCase()}` : '';
  return `otpauth://totp/Example:${letters(5).toLowerCase()}@example.com?secret=${letters(32)}&issuer=Example${note}`;
}

/** A simulated picture and the texts in it, in reading order. `difficulty` runs from 0 to 1. */
export function scene(kind, difficulty, seed) {
  const random = seededRandom(seed);
  const texts = [];
  const between = (easy, hard) => easy + (hard - easy) * difficulty;
  const paint = (canvas, look) => {
    texts.push(randomUri(random, look.padding));
    return paintCode(canvas, texts.at(-1), { x: canvas.width / 2, y: canvas.height / 2, ...look });
  };
  const photo = (look = {}) => {
    const canvas = blankCanvas(WIDTH, HEIGHT, 150);
    paint(canvas, { module: 6, angle: random() * 2 * Math.PI, tilt: 0.06 * random(), ...look });
    return addNoise(blur(canvas, 0.7), random, 2);
  };
  return { canvas: KINDS[kind]({ paint, photo, between, random }), texts };
}
