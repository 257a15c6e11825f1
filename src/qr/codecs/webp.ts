import createDecoder from '@jsquash/webp/codec/dec/webp_dec.js';
import wasmPath from '@jsquash/webp/codec/dec/webp_dec.wasm?path';
import { imageSize } from 'image-size';
import { asBuffer } from '../../base/bytes';
import { LIMITS } from '../../base/limits';
import { checkPixelLimit } from '../../base/picture-limits';
import { Refusal } from '../../base/refusal';
import { emscriptenOptions } from '../../base/workers/wasm';
import { toGrey, type Grey } from '../grey';
import type { Page } from './codec';

const ANIMATION_FLAG = 2;

export async function* pages(bytes: Uint8Array): AsyncGenerator<Page> {
  checkPixelLimit(imageSize(bytes), LIMITS.photoPixels);
  const file = asBuffer(bytes);
  if (file.toString('latin1', 12, 16) === 'VP8X' && file.readUInt8(20) & ANIMATION_FLAG) {
    throw new Refusal({ kind: 'picture.animatedWebp' });
  }
  yield { picture: await decode(bytes), count: 1 };
}

async function decode(bytes: Uint8Array): Promise<Grey> {
  const decoder = await createDecoder(await emscriptenOptions(wasmPath));
  const pixels = decoder.decode(bytes as Uint8Array<ArrayBuffer>);
  if (!pixels) throw new Error('Damaged WebP');
  return toGrey(pixels);
}
