import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { extname } from 'node:path';
import decodeJpeg, { init as initJpeg } from '@jsquash/jpeg/decode.js';
import decodePng, { init as initPng } from '@jsquash/png/decode.js';
import decodeWebp, { init as initWebp } from '@jsquash/webp/decode.js';
import jsQR from 'jsqr';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import { compilePackageWasm } from './encode.mjs';

const require = createRequire(import.meta.url);

await initPng(compilePackageWasm('@jsquash/png/codec/pkg/squoosh_png_bg.wasm'));
await initJpeg(compilePackageWasm('@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm'));
await initWebp(compilePackageWasm('@jsquash/webp/codec/dec/webp_dec.wasm'));
prepareZXingModule({
  overrides: { wasmBinary: readFileSync(require.resolve('zxing-wasm/reader/zxing_reader.wasm')) },
});

/** The kinds of file that every reader can be given. */
export const DECODERS = { '.png': decodePng, '.jpg': decodeJpeg, '.jpeg': decodeJpeg, '.webp': decodeWebp };

/** The file's pixels on white, as a viewer shows them. */
async function pixelsOf(path) {
  const pixels = await DECODERS[extname(path).toLowerCase()](readFileSync(path));
  const { data } = pixels;
  // Looking at one pixel keeps this step from slowing the bare readers on opaque pictures.
  if (data[3] === 0)
    for (let at = 0; at < data.length; at += 4) if (data[at + 3] === 0) data.fill(255, at, at + 4);
  return pixels;
}

async function zxing(input) {
  return (await readBarcodes(input, { formats: ['QRCode'] }))
    .filter(({ isValid }) => isValid)
    .map(({ text }) => text);
}

function zbarimg(path) {
  const run = spawnSync('zbarimg', ['--quiet', '--nodbus', '-Sdisable', '-Sqrcode.enable', path], {
    encoding: 'utf8',
  });
  if (run.error)
    throw new Error('The benchmark needs zbarimg, from the package zbar-tools.', { cause: run.error });
  return run.stdout
    .split(/^QR-Code:/m)
    .slice(1)
    .map((text) => text.replace(/\n$/, ''));
}

/** Functions from a file's path to the texts in it, by name. */
export function readers(sparekeyBundle) {
  const { scanPicture } = require(sparekeyBundle);
  return {
    Sparekey: async (path) => (await scanPicture(readFileSync(path))).texts,
    'zxing-wasm': async (path) => zxing(await pixelsOf(path)),
    'zxing-wasm, own decoder': (path) => zxing(readFileSync(path)),
    jsQR: async (path) => {
      const { data, width, height } = await pixelsOf(path);
      const code = jsQR(data, width, height);
      return code ? [code.data] : [];
    },
    zbarimg,
  };
}
