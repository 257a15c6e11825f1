import { initWasm, Resvg } from '@resvg/resvg-wasm';
import wasmPath from '@resvg/resvg-wasm/index_bg.wasm?path';
import { imageSize } from 'image-size';
import { LIMITS } from '../../base/limits';
import { checkPixelLimit } from '../../base/picture-limits';
import { compileWasm } from '../../base/workers/wasm';
import { Refusal } from '../../base/refusal';
import type { Message } from '../../messages/message';
import { toGrey, type Grey } from '../grey';
import { xmlText } from '../picture-kind';
import type { Page } from './codec';
import { vectorScale } from './vector-scale';

const PIXELS_PER_UNIT = 2;
const RESVG_MAX_NODES = 1_000_000;
const EMBEDDED_BITMAP = /data:image\/(?:png|jpe?g|gif);base64,([\w+/=\s]+)/g;

let ready: Promise<void> | undefined;

/** resvg's WebAssembly has no way to reach a file or the network, and runs no scripts. */
export async function* pages(bytes: Uint8Array, warn: (warning: Message) => void): AsyncGenerator<Page> {
  await (ready ??= initWasm(compileWasm(wasmPath)));
  const svg = withNamespaces(xmlText(bytes));
  checkLimits(svg);
  if (/<image\s[^<>]*?href\s*=\s*["'](?!\s*data:)/.test(svg)) {
    warn({ kind: 'picture.svgLinks' });
  }
  const { width, height } = measure(svg);
  const draw = (detail: number): Grey => render(svg, vectorScale(width, height, detail * PIXELS_PER_UNIT));
  yield { picture: draw(1), count: 1, enlarge: () => Promise.resolve(draw(2)) };
}

function checkLimits(svg: string): void {
  let depth = 0;
  for (const [mark] of svg.matchAll(/<!--[^]*?-->|<[\w/]|\/>/g)) {
    if (!mark.startsWith('<!')) depth += mark.includes('/') ? -1 : 1;
    if (depth > LIMITS.svgDepth)
      throw new Refusal({ kind: 'picture.tooDeep', format: 'SVG', most: LIMITS.svgDepth });
  }
  if ((svg.match(/<fe[A-Z]|\bfilter\s*[=:]\s*["']?url/g)?.length ?? 0) > LIMITS.svgFilters)
    throw new Refusal({ kind: 'picture.tooManyFilters', most: LIMITS.svgFilters });
  for (const [, base64 = ''] of svg.matchAll(EMBEDDED_BITMAP))
    checkPixelLimit(imageSize(Buffer.from(base64, 'base64')));
}

function measure(svg: string): { width: number; height: number } {
  try {
    const drawing = new Resvg(svg);
    const { width, height } = drawing;
    drawing.free();
    return { width, height };
  } catch (error) {
    throw /nodes limit/.test(String(error))
      ? new Refusal({ kind: 'picture.tooManyShapesInSvg', most: RESVG_MAX_NODES })
      : error;
  }
}

/** Markup copied out of a web page declares no namespaces, which XML requires. */
function withNamespaces(svg: string): string {
  return svg.trimStart().replace(/<svg(?=[\s>])[^<>]*/, (root) => {
    const main = /\sxmlns\s*=/.test(root) ? '' : ' xmlns="http://www.w3.org/2000/svg"';
    const links = /\sxmlns:xlink\s*=/.test(root) ? '' : ' xmlns:xlink="http://www.w3.org/1999/xlink"';
    return `<svg${main}${links}${root.slice('<svg'.length)}`;
  });
}

function render(svg: string, scale: number): Grey {
  const drawing = new Resvg(svg, { fitTo: { mode: 'zoom', value: scale } });
  const image = drawing.render();
  const pixels = { width: image.width, height: image.height, data: image.pixels };
  for (const held of [image, drawing]) held.free();
  return toGrey(pixels);
}
