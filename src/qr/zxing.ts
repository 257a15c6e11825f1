import { prepareZXingModule, readBarcodes, type ReaderOptions, type ReadResult } from 'zxing-wasm/reader';
import wasmPath from 'zxing-wasm/reader/zxing_reader.wasm?path';
import type { Sighting } from './geometry';
import type { Grey } from './grey';
import { emscriptenOptions } from '../base/workers/wasm';

const DEFAULTS: ReaderOptions = {
  formats: ['QRCodeModel2'],
  // QR codes are found at any angle without it.
  tryRotate: false,
  tryInvert: false,
  maxNumberOfSymbols: 0,
  textMode: 'Plain',
};

let ready: Promise<void> | undefined;

/** The codes that zxing reads. Those that it only suspects are left out, because it suspects plain writing too. */
export async function readWithZxing(picture: Grey, options: ReaderOptions = {}): Promise<Sighting[]> {
  await (ready ??= emscriptenOptions(wasmPath).then((overrides) => prepareZXingModule({ overrides })));
  // The PGM format is zxing-wasm's only public way in for grey pixels; RGBA takes four times the memory.
  const file = Buffer.concat([Buffer.from(`P5 ${picture.width} ${picture.height} 255\n`), picture.data]);
  const results = await readBarcodes(file, { ...DEFAULTS, ...options });
  return results
    .filter((result) => result.isValid)
    .map((result) => {
      const { topLeft, topRight, bottomRight, bottomLeft } = result.position;
      return { corners: [topLeft, topRight, bottomRight, bottomLeft], text: textOf(result) };
    });
}

function textOf({ hasECI, bytes, text }: ReadResult): string {
  if (hasECI) return text;
  // Where a code names no encoding zxing guesses, and can take short UTF-8 for Shift JIS.
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return text;
  }
}
