import { GifReader, type Frame } from 'omggif';
import { LIMITS } from '../../base/limits';
import { toGrey } from '../grey';
import { checkPixelLimit, type Page } from './codec';

const MAX_PIXELS_OF_ALL_FRAMES = 4 * LIMITS.picturePixels;
const DISPOSAL = { clear: 2, restore: 3 };

export function* pages(bytes: Uint8Array, warn: (warning: string) => void): Generator<Page> {
  const reader = new GifReader(bytes);
  const { width, height } = reader;
  checkPixelLimit(reader);
  const last = reader.frameInfo(reader.numFrames() - 1);
  if (last.data_offset + last.data_length >= bytes.length) throw new Error('The GIF has no trailer');
  const affordable = Math.min(LIMITS.pdfPages, Math.floor(MAX_PIXELS_OF_ALL_FRAMES / (width * height)));
  const count = Math.min(reader.numFrames(), affordable);
  if (count < reader.numFrames()) {
    warn(`Only the first ${count} frames of this GIF were read; import screenshots of any later QR codes.`);
  }

  let canvas = new Uint8Array(4 * width * height);
  for (let index = 0; index < count; index++) {
    const frame = reader.frameInfo(index);
    if (frame.x + frame.width > width || frame.y + frame.height > height) throw new Error('Stray GIF frame');
    const before = frame.disposal === DISPOSAL.restore ? canvas.slice() : canvas;
    paintFrame(reader, index, canvas);
    yield { picture: toGrey({ width, height, data: canvas }), count };
    canvas = before;
    if (frame.disposal === DISPOSAL.clear) clearFrame(canvas, width, frame);
  }
}

/** omggif reports broken data only by logging it, so for this one synchronous call logging throws. */
function paintFrame(reader: GifReader, index: number, canvas: Uint8Array): void {
  /* eslint-disable no-console */
  const log = console.log;
  console.log = () => {
    throw new Error('Damaged GIF frame');
  };
  try {
    reader.decodeAndBlitFrameRGBA(index, canvas);
  } finally {
    console.log = log;
  }
  /* eslint-enable no-console */
}

function clearFrame(canvas: Uint8Array, canvasWidth: number, { x, y, width, height }: Frame): void {
  for (let row = y; row < y + height; row++) {
    const start = 4 * (row * canvasWidth + x);
    canvas.fill(0, start, start + 4 * width);
  }
}
