import { PDFiumLibrary, PDFiumModule, type PDFiumDocument } from '@hyzyla/pdfium';
import wasmPath from '@hyzyla/pdfium/dist/pdfium.wasm?path';
import { asBuffer } from '../../base/bytes';
import { checkPageLimit } from '../../base/picture-limits';
import { Refusal } from '../../base/refusal';
import { emscriptenOptions } from '../../base/workers/wasm';
import type { Grey } from '../grey';
import type { Page } from './codec';
import { checkPage } from './pdf-limits';
import { vectorScale } from './vector-scale';

/** 216 dpi, at which a module of a quarter of a millimetre covers two pixels. */
const PIXELS_PER_POINT = 3;

export async function* pages(bytes: Uint8Array): AsyncGenerator<Page> {
  const file = asBuffer(bytes);
  // PDFium would patch up a cut file and show what is left as if it were all.
  if (file.lastIndexOf('%%EOF') <= file.lastIndexOf('endobj')) throw new Error('The PDF is cut off');
  const document = await open(bytes);
  const count = document.getPageCount();
  checkPageLimit('PDF', count);
  for (let index = 0; index < count; index++) {
    const picture = await render(document, index, PIXELS_PER_POINT);
    yield { picture, count, enlarge: () => render(document, index, 2 * PIXELS_PER_POINT) };
  }
}

async function open(bytes: Uint8Array): Promise<PDFiumDocument> {
  const options = await emscriptenOptions(wasmPath);
  const library = await PDFiumLibrary.initBase({
    vendor: () => PDFiumModule(options),
    instantiateWasm: options.instantiateWasm,
  });
  try {
    return await library.loadDocument(bytes);
  } catch (error) {
    if (!(error instanceof Error && /password|security/i.test(error.message))) throw error;
    throw new Refusal({ kind: 'picture.pdfLocked' });
  }
}

async function render(document: PDFiumDocument, index: number, wantedScale: number): Promise<Grey> {
  const page = document.getPage(index);
  const { originalWidth, originalHeight } = page.getOriginalSize();
  if (!(originalWidth >= 1 && originalHeight >= 1)) throw new Error('Damaged PDF page');
  checkPage(page);
  const scale = vectorScale(originalWidth, originalHeight, wantedScale);
  const { width, height, data } = await page.render({ scale, colorSpace: 'Gray', render: 'bitmap' });
  return { width, height, data };
}
