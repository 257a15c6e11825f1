import createLibheif, { type MainModule, type heif_image_handle } from 'libheif-js/libheif-wasm/libheif.js';
import wasmPath from 'libheif-js/libheif-wasm/libheif.wasm?path';
import { checkPageLimit, checkPixelLimit } from '../../base/picture-limits';
import { emscriptenOptions } from '../../base/workers/wasm';
import { toGrey, type Grey } from '../grey';
import type { Page } from './codec';

// libheif's own types leave these results as `any`. Its HeifDecoder wrapper logs errors, so it is not used.
interface Failure {
  code: unknown;
}
interface Decoded {
  image: Parameters<MainModule['heif_image_release']>[0];
  channels: Plane[];
}
interface Plane {
  width: number;
  height: number;
  stride: number;
  bits_per_pixel: number;
  data: Uint8Array;
}

export async function* pages(bytes: Uint8Array): AsyncGenerator<Page> {
  const heif = createLibheif(await emscriptenOptions(wasmPath));
  const context = heif.heif_context_alloc();
  if (heif.heif_context_read_from_memory(context, bytes).code !== heif.heif_error_code.heif_error_Ok) {
    throw new Error('Damaged HEIC');
  }
  const ids = succeeded(heif.heif_js_context_get_list_of_top_level_image_IDs(context) as number[] | Failure);
  checkPageLimit('HEIC', ids.length);
  for (const id of ids) {
    const handle = succeeded(
      heif.heif_js_context_get_image_handle(context, id) as heif_image_handle | Failure,
    );
    checkPixelLimit({
      width: heif.heif_image_handle_get_width(handle),
      height: heif.heif_image_handle_get_height(handle),
    });
    yield { picture: decode(heif, handle), count: ids.length };
  }
}

function succeeded<T extends object>(result: T | Failure): T {
  if ('code' in result) throw new Error('Damaged HEIC');
  return result;
}

function decode(heif: MainModule, handle: heif_image_handle): Grey {
  // A photo's brightness plane is all that is needed. Asking for 4:2:0 would save more memory, but libheif
  // then describes the colour planes as twice their size, which overruns its heap on large photos.
  const transparent = heif.heif_image_handle_has_alpha_channel(handle) !== 0;
  const { heif_colorspace: spaces, heif_chroma: chromas } = heif;
  const result: unknown = transparent
    ? heif.heif_js_decode_image2(handle, spaces.heif_colorspace_RGB, chromas.heif_chroma_interleaved_RGBA)
    : heif.heif_js_decode_image2(handle, spaces.heif_colorspace_YCbCr, chromas.heif_chroma_444);
  const { image, channels } = succeeded(result as Decoded | Failure);
  const [plane] = channels;
  if (!plane) throw new Error('Damaged HEIC');
  const picture = transparent ? toGrey({ ...plane, data: packedRows(plane, 4) }) : brightnessOf(plane);
  heif.heif_image_release(image);
  return picture;
}

function brightnessOf(plane: Plane): Grey {
  const { width, height, bits_per_pixel: bits } = plane;
  if (bits <= 8) return { width, height, data: packedRows(plane, 1) };
  const deep = new Uint16Array(packedRows(plane, 2).buffer);
  return { width, height, data: new Uint8Array(deep.map((value) => value >> (bits - 8))) };
}

/** A copy of the plane without the padding that ends each row. */
function packedRows({ width, height, stride, data }: Plane, bytesPerPixel: number): Uint8Array {
  const length = width * bytesPerPixel;
  const rows = new Uint8Array(length * height);
  for (let y = 0; y < height; y++) rows.set(data.subarray(y * stride, y * stride + length), y * length);
  return rows;
}
