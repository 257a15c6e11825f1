import { decode } from 'bmp-ts';
import { toGrey } from '../grey';
import { asBuffer, checkPixelLimit, type Page } from './codec';

export function* pages(bytes: Uint8Array): Generator<Page> {
  const file = asBuffer(bytes);
  // The height is negative when rows run from the top.
  checkPixelLimit({ width: file.readInt32LE(18), height: Math.abs(file.readInt32LE(22)) });
  yield { picture: toGrey(decode(file, { toRGBA: true })), count: 1 };
}
