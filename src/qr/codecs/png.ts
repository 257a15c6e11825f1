import { inflateSync } from 'node:zlib';
import wasmPath from '@jsquash/png/codec/pkg/squoosh_png_bg.wasm?path';
import { decode, initSync } from '@jsquash/png/codec/pkg/squoosh_png.js';
import { asBuffer } from '../../base/bytes';
import { checkPixelLimit } from '../../base/picture-limits';
import { compileWasm } from '../../base/workers/wasm';
import type { Message } from '../../messages/message';
import { greyOfRows, toGrey, type Grey } from '../grey';
import type { Page } from './codec';
import { repeatFinder, unfilterRow } from './png-filters';

/** By the header's last five bytes: 8-bit RGB and RGBA without interlacing, which nearly all screenshots are. */
const COMMON_PIXEL_BYTES: Record<string, number> = { '0802000000': 3, '0806000000': 4 };
/** Some encoders leave a little more after the last row. */
const SPARE_BYTES = 4096;

export async function* pages(bytes: Uint8Array, warn: (warning: Message) => void): AsyncGenerator<Page> {
  const file = asBuffer(bytes);
  const [width, height] = [file.readUInt32BE(16), file.readUInt32BE(20)];
  checkPixelLimit({ width, height });
  const { names, packed } = chunksOf(file);
  if (names.has('acTL')) {
    warn({ kind: 'picture.laterPngFrames' });
  }
  const pixelBytes = names.has('tRNS') ? undefined : COMMON_PIXEL_BYTES[file.toString('hex', 24, 29)];
  const picture = pixelBytes ? decodeCommon(packed, width, height, pixelBytes) : await decodeAny(bytes);
  yield { picture, count: 1 };
}

/** Several times as fast as the library, because zlib is native and no picture in colour is made. */
function decodeCommon(packed: Buffer[], width: number, height: number, pixelBytes: number): Grey {
  const stride = 1 + width * pixelBytes;
  const room = stride * height + SPARE_BYTES;
  const rows = inflateSync(Buffer.concat(packed), { chunkSize: room, maxOutputLength: room });
  if (rows.length < stride * height) throw new Error('The PNG lacks rows');
  const view = new DataView(rows.buffer, rows.byteOffset);
  const row = new Int32Array(width);
  const isRepeat = repeatFinder(rows, stride);
  return greyOfRows(width, height, (y) =>
    isRepeat(y) ? undefined : unfilterRow(view, y * stride, pixelBytes, row),
  );
}

async function decodeAny(bytes: Uint8Array): Promise<Grey> {
  const moveStack = initSync(await compileWasm(wasmPath)).__wbindgen_add_to_stack_pointer;
  const top = moveStack(0);
  try {
    return toGrey(decode(bytes));
  } finally {
    // The decoder's one instance throws without unwinding its stack, which enough damaged files would use up.
    moveStack(top - moveStack(0));
  }
}

/** Throws when the file is cut off. */
function chunksOf(file: Buffer): { names: Set<string>; packed: Buffer[] } {
  const names = new Set<string>();
  const packed: Buffer[] = [];
  for (let at = 8; !names.has('IEND'); at += 12 + file.readUInt32BE(at)) {
    const name = file.toString('latin1', at + 4, at + 8);
    names.add(name);
    if (name === 'IDAT') packed.push(file.subarray(at + 8, at + 8 + file.readUInt32BE(at)));
  }
  return { names, packed };
}
