import { describe, expect, test } from 'vitest';
import {
  addNoise,
  blankCanvas,
  blur,
  paintCode,
  paintWriting,
  rgbaOf,
  seededRandom,
  shade,
} from '../../bench/pictures/canvas.mjs';
import { randomUri, scene, SCENE_KINDS } from '../../bench/pictures/scenes.mjs';
import { scanPixels } from '../../src/qr/scan';
import { inEnglish } from '../support/english';

const scan = (canvas, effort = 'thorough') => scanPixels(rgbaOf(canvas), effort).then(inEnglish);
const random = seededRandom(3);
const [first, second, third] = [randomUri(random), randomUri(random), randomUri(random)];

test.each(SCENE_KINDS.flatMap((kind) => [0.3, 0.6].map((difficulty) => [kind, difficulty])))(
  'reads "%s" at difficulty %f',
  async (kind, difficulty) => {
    const { canvas, texts } = scene(kind, difficulty, 7);
    expect(await scan(canvas)).toEqual({ texts, warnings: [] });
  },
);

test.each(['light on dark', 'no margin on a dark page', 'shadow', 'skew'])(
  'a quick look reads "%s"',
  async (kind) => {
    const { canvas, texts } = scene(kind, 0.3, 8);
    expect((await scan(canvas, 'quick')).texts).toEqual(texts);
  },
);

test('finds a tiny code in 48 megapixels', async () => {
  const canvas = paintCode(blankCanvas(8000, 6000), first, { x: 6100, y: 4300, module: 2.5, angle: 0.3 });
  expect((await scan(canvas)).texts).toEqual([first]);
});

test.each(['Bücher:zoë', 'é', '銀行:山田', 'Почта 🔑', ' two\r\nlines\t'])(
  'gives the text %j unchanged',
  async (text) => {
    expect((await scan(paintCode(blankCanvas(200, 200), text, { x: 100, y: 100, module: 4 }))).texts).toEqual(
      [text],
    );
  },
);

describe('a second code beside an easy one', () => {
  const beside = (canvas) => paintCode(canvas, first, { x: 150, y: 150, module: 5 });
  const secondCode = (look = {}) =>
    paintCode(blankCanvas(600, 300), second, { x: 450, y: 150, module: 5, ...look });

  test.each([
    ['inverted', () => secondCode({ ink: 235, paper: 25 })],
    ['faint', () => secondCode({ ink: 224 })],
    ['noisy', () => addNoise(secondCode({ ink: 120 }), seededRandom(4), 30)],
  ])('is read when %s', async (_, paint) => {
    expect(await scan(beside(paint()))).toEqual({ texts: [first, second], warnings: [] });
  });

  test.each([
    ['blurred beyond repair', () => blur(secondCode(), 6)],
    [
      'blotted out',
      () => shade(secondCode(), (value, x, y) => (x > 410 && x < 555 && y > 110 && y < 255 ? 128 : value)),
    ],
    ['cut by the edge', () => secondCode({ x: 570 })],
  ])('is warned of when %s', async (_, paint) => {
    expect(await scan(beside(paint()))).toEqual({
      texts: [first],
      warnings: [expect.stringContaining('could not be read')],
    });
  });
});

test('reads a whole sheet of codes that each need deblurring', async () => {
  const texts = Array.from({ length: 12 }, () => randomUri(random));
  const canvas = blankCanvas(880, 660);
  texts.forEach((text, at) =>
    paintCode(canvas, text, { x: 110 + 220 * (at % 4), y: 110 + 220 * Math.floor(at / 4), module: 4 }),
  );
  expect(await scan(blur(canvas, 2.3))).toEqual({ texts, warnings: [] });
});

test.each([
  ['writing', () => paintWriting(blankCanvas(900, 600), seededRandom(5))],
  ['noise', () => addNoise(blankCanvas(500, 400, 128), seededRandom(6), 60)],
  ['a chequerboard', () => shade(blankCanvas(500, 400), (_, x, y) => 255 * (((x >> 2) + (y >> 2)) % 2))],
])('sees no code in %s', async (_, paint) => {
  expect(await scan(paint())).toEqual({ texts: [], warnings: [] });
});

test('reads a capture whose alpha channel is unused', async () => {
  const pixels = rgbaOf(paintCode(blankCanvas(200, 200), third, { x: 100, y: 100, module: 4 }));
  const data = pixels.data.map((value, at) => (at % 4 === 3 ? 0 : value));
  expect((await scanPixels({ ...pixels, data }, 'quick')).texts).toEqual([third]);
});
