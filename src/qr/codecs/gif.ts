import { GifReader, type Frame } from 'omggif';
import { asBuffer } from '../../base/bytes';
import { LIMITS } from '../../base/limits';
import { checkPixelLimit } from '../../base/picture-limits';
import type { Message } from '../../messages/message';
import { toGrey } from '../grey';
import type { Page } from './codec';
import { unpackIndices } from './gif-lzw';

const MAX_PIXELS_OF_ALL_FRAMES = 4 * LIMITS.picturePixels;
const DISPOSAL = { clear: 2, restore: 3 };

export function* pages(bytes: Uint8Array, warn: (warning: Message) => void): Generator<Page> {
  const reader = new GifReader(bytes);
  const { width, height } = reader;
  checkPixelLimit(reader);
  const last = reader.frameInfo(reader.numFrames() - 1);
  if (last.data_offset + last.data_length >= bytes.length) throw new Error('The GIF has no trailer');
  const affordable = Math.min(LIMITS.pdfPages, Math.floor(MAX_PIXELS_OF_ALL_FRAMES / (width * height)));
  const count = Math.min(reader.numFrames(), affordable);
  if (count < reader.numFrames()) {
    warn({ kind: 'picture.laterGifFrames', count });
  }

  let canvas = new Uint8Array(4 * width * height);
  for (let index = 0; index < count; index++) {
    const frame = reader.frameInfo(index);
    if (frame.x + frame.width > width || frame.y + frame.height > height) throw new Error('Stray GIF frame');
    const before = frame.disposal === DISPOSAL.restore ? canvas.slice() : canvas;
    paintFrame(canvas, width, frame, asBuffer(bytes));
    yield { picture: toGrey({ width, height, data: canvas }), count };
    canvas = before;
    if (frame.disposal === DISPOSAL.clear) clearFrame(canvas, width, frame);
  }
}

function paintFrame(canvas: Uint8Array, canvasWidth: number, frame: Frame, file: Buffer): void {
  const { x, y, width, height, palette_offset: palette } = frame;
  if (palette === null) throw new Error('The GIF has no palette');
  const indices = unpackIndices(file, frame.data_offset, width * height);
  storedRows(frame).forEach((row, stored) => {
    for (let column = 0; column < width; column++) {
      const index = indices[stored * width + column] ?? 0;
      if (index === frame.transparent_index) continue;
      const at = 4 * ((y + row) * canvasWidth + x + column);
      for (let colour = 0; colour < 3; colour++)
        canvas[at + colour] = file[palette + 3 * index + colour] ?? 0;
      canvas[at + 3] = 255;
    }
  });
}

/** The frame's rows in the order of the file: interlacing stores every eighth first, then those between. */
function storedRows({ height, interlaced }: Frame): number[] {
  const rows = Array.from({ length: height }, (_, row) => row);
  const passOf = (row: number): number => [8, 4, 2, 1].findIndex((step) => row % step === 0);
  return interlaced ? rows.sort((a, b) => passOf(a) - passOf(b)) : rows;
}

function clearFrame(canvas: Uint8Array, canvasWidth: number, { x, y, width, height }: Frame): void {
  for (let row = y; row < y + height; row++) {
    const start = 4 * (row * canvasWidth + x);
    canvas.fill(0, start, start + 4 * width);
  }
}
