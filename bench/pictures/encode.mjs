import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import encodeJpeg, { init as initJpeg } from '@jsquash/jpeg/encode.js';
import encodePng, { init as initPng } from '@jsquash/png/encode.js';
import { rgbaOf } from './canvas.mjs';

export function compilePackageWasm(specifier) {
  return new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve(specifier)));
}

await initPng(compilePackageWasm('@jsquash/png/codec/pkg/squoosh_png_bg.wasm'));
await initJpeg(compilePackageWasm('@jsquash/jpeg/codec/enc/mozjpeg_enc.wasm'));

export async function pngOf(pixels) {
  return Buffer.from(await encodePng(pixels));
}

/** A baseline colour JPEG, as cameras write. */
export async function jpegOf(canvas) {
  const options = { quality: 85, baseline: true, progressive: false, optimize_coding: false };
  return Buffer.from(await encodeJpeg(rgbaOf(canvas), options));
}
