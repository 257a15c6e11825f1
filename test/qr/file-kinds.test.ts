import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { GifWriter } from 'omggif';
import { describe, expect, test } from 'vitest';
import { addNoise, blankCanvas, paintCode, rgbaOf, seededRandom } from '../../bench/pictures/canvas.mjs';
import { jpegOf, pngOf } from '../../bench/pictures/encode.mjs';
import { randomUri } from '../../bench/pictures/scenes.mjs';
import { scanPicture } from '../../src/qr/scan';
import { fixture, FIXTURES, KINDS, textsOf } from './fixtures';
import { vectorPdf } from './vector-pdf';
import { inEnglish } from '../support/english';

test.each(KINDS)('reads $file', async ({ file, texts }) => {
  expect(await scanPicture(fixture(file))).toEqual({ texts, warnings: [] });
});

test.each(KINDS)('reads $file from the middle of a larger buffer', async ({ file, texts }) => {
  const padded = new Uint8Array(Buffer.concat([Buffer.alloc(3), fixture(file), Buffer.alloc(5)]));
  expect((await scanPicture(padded.subarray(3, -5))).texts).toEqual(texts);
});

test.each(readdirSync(join(FIXTURES, 'variants')))('reads the variant %s', async (file) => {
  expect(await scanPicture(fixture(`variants/${file}`))).toEqual({
    texts: textsOf('code.png'),
    warnings: [],
  });
});

test.each([
  [1, 'abcd'],
  [2, 'badc'],
  [3, 'dcba'],
  [4, 'cdab'],
  [5, 'acbd'],
  [6, 'cadb'],
  [7, 'dbca'],
  [8, 'bdac'],
])('a JPEG with EXIF orientation %i is read in the order %s', async (orientation, order) => {
  const canvas = blankCanvas(240, 240);
  [...'abcd'].forEach((text, at) =>
    paintCode(canvas, text, { x: at % 2 ? 180 : 60, y: at < 2 ? 60 : 180, module: 4 }),
  );
  const jpeg = await jpegOf(canvas);
  const exif = `ffe10022 457869660000 4d4d002a00000008 0001 0112 0003 00000001 000${orientation}0000 00000000`;
  const file = Buffer.concat([
    jpeg.subarray(0, 2),
    Buffer.from(exif.replaceAll(' ', ''), 'hex'),
    jpeg.subarray(2),
  ]);
  expect((await scanPicture(file)).texts.join('')).toBe(order);
});

describe('animations', () => {
  function gifOf(texts) {
    const bytes = [];
    const writer = new GifWriter(bytes, 90, 90, { palette: [0, 0xffffff] });
    for (const text of texts) {
      const { data } = paintCode(blankCanvas(90, 90), text, { x: 45.5, y: 45.5, module: 3 });
      writer.addFrame(
        0,
        0,
        90,
        90,
        Array.from(data, (value) => Number(value > 128)),
      );
    }
    return Uint8Array.from(bytes.slice(0, writer.end()));
  }

  test('every frame of a GIF is read, and a repeated code is given once', async () => {
    expect(await scanPicture(gifOf(['one', 'two', 'one', 'three']))).toEqual({
      texts: ['one', 'two', 'three'],
      warnings: [],
    });
  });

  test('a GIF that fills its table of words many times is read', async () => {
    const canvas = paintCode(blankCanvas(300, 300), 'noisy', { x: 150, y: 150, module: 8 });
    const palette = Array.from({ length: 256 }, (_, grey) => grey * 0x010101);
    const bytes = [];
    const writer = new GifWriter(bytes, 300, 300, { palette });
    writer.addFrame(0, 0, 300, 300, [...addNoise(canvas, seededRandom(1), 8).data]);
    expect((await scanPicture(Uint8Array.from(bytes.slice(0, writer.end())))).texts).toEqual(['noisy']);
  });

  test('frames past the limit are warned of', async () => {
    const { texts, warnings } = await scanPicture(
      gifOf(Array.from({ length: 201 }, (_, at) => `frame ${at}`)),
    );
    expect(texts).toHaveLength(200);
    expect(inEnglish(warnings)).toEqual([expect.stringContaining('first 200 frames')]);
  });

  test('an animated PNG is warned of', async () => {
    const png = fixture('code.png');
    const control = Buffer.from('000000086163544c0000000200000000f38d9370', 'hex');
    const { warnings } = await scanPicture(Buffer.concat([png.subarray(0, 33), control, png.subarray(33)]));
    expect(inEnglish(warnings)).toEqual([expect.stringContaining('first frame')]);
  });
});

describe('PDF', () => {
  test('gives every code of every page in order, and reports progress', async () => {
    const random = seededRandom(1);
    const sheet = (count) => Array.from({ length: count }, (_, at) => randomUri(random, 25 * at));
    const pages = [sheet(12), [], sheet(12), sheet(5)];
    const progress = [];
    const scan = await scanPicture(vectorPdf(pages), (page, count) => progress.push(`${page}/${count}`));
    expect(scan).toEqual({ texts: pages.flat(), warnings: [] });
    expect(progress).toEqual(['1/4', '2/4', '3/4', '4/4']);
  });

  test('draws a page larger when its code is too small', async () => {
    const text = randomUri(seededRandom(2));
    expect((await scanPicture(vectorPdf([[text]], 13))).texts).toEqual([text]);
  });
});

describe('SVG', () => {
  const framing = (href) =>
    Buffer.from(`<svg width="200" height="200"><image width="200" height="200" xlink:href="${href}"/></svg>`);

  test('shows an embedded picture, even in markup without namespaces', async () => {
    const scan = await scanPicture(
      framing(`data:image/png;base64,${fixture('code.png').toString('base64')}`),
    );
    expect(scan).toEqual({ texts: textsOf('code.png'), warnings: [] });
  });

  test('does not load a linked file, and says so', async () => {
    const scan = await scanPicture(framing(join(FIXTURES, 'code.png')));
    expect(inEnglish(scan)).toEqual({ texts: [], warnings: [expect.stringContaining('does not load')] });
  });

  test('may be UTF-16', async () => {
    const file = Buffer.from(`\ufeff${fixture('code.svg').toString()}`, 'utf16le');
    expect((await scanPicture(file)).texts).toEqual(textsOf('code.svg'));
  });
});

test('a picture of one pixel has no code', async () => {
  expect(await scanPicture(await pngOf(rgbaOf(blankCanvas(1, 1))))).toEqual({ texts: [], warnings: [] });
});
