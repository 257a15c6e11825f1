import wasmPath from '@jsquash/png/codec/pkg/squoosh_png_bg.wasm?path';
import { decode, initSync } from '@jsquash/png/codec/pkg/squoosh_png.js';
import { toGrey, type Grey } from '../grey';
import { compileWasm } from '../wasm';
import { asBuffer, checkPixelLimit, type Page } from './codec';

export async function* pages(bytes: Uint8Array, warn: (warning: string) => void): AsyncGenerator<Page> {
  const file = asBuffer(bytes);
  checkPixelLimit({ width: file.readUInt32BE(16), height: file.readUInt32BE(20) });
  if (chunkNames(file).has('acTL')) {
    warn(
      'Only the first frame of this animated PNG was read; import screenshots of any other QR codes in it.',
    );
  }
  yield { picture: await decodeToGrey(bytes), count: 1 };
}

async function decodeToGrey(bytes: Uint8Array): Promise<Grey> {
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
function chunkNames(file: Buffer): Set<string> {
  const names = new Set<string>();
  for (let at = 8; !names.has('IEND'); at += 12 + file.readUInt32BE(at)) {
    names.add(file.toString('latin1', at + 4, at + 8));
  }
  return names;
}
