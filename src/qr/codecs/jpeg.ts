import createDecoder, { type MozJPEGModule } from '@jsquash/jpeg/codec/dec/mozjpeg_dec.js';
import wasmPath from '@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm?path';
import { imageSize } from 'image-size';
import { LIMITS } from '../../base/limits';
import { checkPixelLimit } from '../../base/picture-limits';
import { emscriptenOptions } from '../../base/workers/wasm';
import { toGrey, type Grey } from '../grey';
import type { Page } from './codec';

const MAX_PIXELS_FOR_REUSE = 4_000_000;

/** Starting a decoder takes as long as a small picture does, so one that stayed sound and small is kept. */
let spare: MozJPEGModule | undefined;
const complaints: string[] = [];

export async function* pages(bytes: Uint8Array): AsyncGenerator<Page> {
  const header = imageSize(bytes);
  checkPixelLimit(header, LIMITS.photoPixels);
  yield { picture: await decode(bytes), count: 1, orientation: header.orientation };
}

async function decode(bytes: Uint8Array): Promise<Grey> {
  const decoder =
    spare ?? (await createDecoder(await emscriptenOptions(wasmPath, (line) => complaints.push(line))));
  spare = undefined;
  complaints.length = 0;
  const pixels = decoder.decode(bytes as Uint8Array<ArrayBuffer>, false);
  // The decoder paints the missing part of a cut file grey, and that part may have held a code.
  if (!pixels || complaints.some((line) => /premature end/i.test(line))) throw new Error('Damaged JPEG');
  if (complaints.length === 0 && pixels.width * pixels.height <= MAX_PIXELS_FOR_REUSE) spare = decoder;
  return toGrey(pixels);
}
