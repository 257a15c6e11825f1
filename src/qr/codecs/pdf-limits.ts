import type { PDFiumModule, PDFiumPage } from '@hyzyla/pdfium';
import { LIMITS } from '../../base/limits';
import { checkPixelLimit } from '../../base/picture-limits';
import { Refusal } from '../../base/refusal';

/** With two functions that the package's types leave out. */
type Pdfium = Awaited<ReturnType<typeof PDFiumModule>> & {
  _FPDFFormObj_CountObjects: (form: number) => number;
  _FPDFFormObj_GetObject: (form: number, index: number) => number;
};

const [PICTURE, FORM] = [3, 5];

/** Refuses a page past the limits. PDFium would leave out a vast picture or a deep form without a word. */
export function checkPage(page: PDFiumPage): void {
  const pdfium = page['module'] as Pdfium;
  const size = pdfium.wasmExports.malloc(8);
  let shapes = 0;
  const check = (object: number, depth: number): void => {
    if (++shapes > LIMITS.pdfShapes)
      throw new Refusal({ kind: 'picture.tooManyShapesOnPage', most: LIMITS.pdfShapes });
    const type = pdfium._FPDFPageObj_GetType(object);
    if (type === PICTURE && pdfium._FPDFImageObj_GetImagePixelSize(object, size, size + 4)) {
      const [width = 0, height = 0] = new Uint32Array(pdfium.HEAPU8.buffer, size, 2);
      if (width * height > 0) checkPixelLimit({ width, height }, LIMITS.pdfPicturePixels);
    }
    if (type !== FORM) return;
    if (depth > LIMITS.pdfDepth)
      throw new Refusal({ kind: 'picture.tooDeep', format: 'PDF', most: LIMITS.pdfDepth });
    for (let index = pdfium._FPDFFormObj_CountObjects(object) - 1; index >= 0; index--)
      check(pdfium._FPDFFormObj_GetObject(object, index), depth + 1);
  };
  for (let index = page.getObjectCount() - 1; index >= 0; index--)
    check(pdfium._FPDFPage_GetObject(page['pageIdx'] as number, index), 1);
}
