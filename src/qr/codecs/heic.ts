import createLibheif, { type MainModule, type heif_image_handle } from 'libheif-js/libheif-wasm/libheif.js';
import wasmPath from 'libheif-js/libheif-wasm/libheif.wasm?path';
import { LIMITS } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import { blankGrey, toGrey, type Grey } from '../grey';
import { emscriptenOptions } from '../wasm';
import { checkPixelLimit, type Page } from './codec';

// libheif's own types leave these results as `any`. Its HeifDecoder wrapper logs errors, so it is not used.
interface Failure {
  code: unknown;
}
interface Decoded {
  image: Parameters<MainModule['heif_image_release']>[0];
  channels: { id: unknown; width: number; height: number; stride: number; data: Uint8Array }[];
}

export async function* pages(bytes: Uint8Array): AsyncGenerator<Page> {
  const heif = createLibheif(await emscriptenOptions(wasmPath));
  const context = heif.heif_context_alloc();
  if (heif.heif_context_read_from_memory(context, bytes).code !== heif.heif_error_code.heif_error_Ok) {
    throw new Error('Damaged HEIC');
  }
  const ids = succeeded(heif.heif_js_context_get_list_of_top_level_image_IDs(context) as number[] | Failure);
  if (ids.length > LIMITS.pdfPages) {
    throw new Refusal(
      `This HEIC file holds more than ${LIMITS.pdfPages} pictures; export the ones with QR codes.`,
    );
  }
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
  // A photo's brightness plane is all that is needed, and takes a fraction of the memory of its colours.
  const transparent = heif.heif_image_handle_has_alpha_channel(handle) !== 0;
  const { heif_colorspace: spaces, heif_chroma: chromas } = heif;
  const result: unknown = transparent
    ? heif.heif_js_decode_image2(handle, spaces.heif_colorspace_RGB, chromas.heif_chroma_interleaved_RGBA)
    : heif.heif_js_decode_image2(handle, spaces.heif_colorspace_YCbCr, chromas.heif_chroma_420);
  const { image, channels } = succeeded(result as Decoded | Failure);
  const [plane] = channels;
  if (!plane) throw new Error('Damaged HEIC');
  const { width, height, stride, data } = plane;
  const rows = blankGrey(transparent ? 4 * width : width, height);
  for (let y = 0; y < height; y++)
    rows.data.set(data.subarray(y * stride, y * stride + rows.width), y * rows.width);
  heif.heif_image_release(image);
  return transparent ? toGrey({ width, height, data: rows.data }) : rows;
}
