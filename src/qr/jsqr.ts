import type { Sighting } from './geometry';
import { toPixels, type Grey } from './grey';

/** The one code that jsQR reads in the picture, if any. */
export async function readWithJsqr(picture: Grey): Promise<Sighting[]> {
  const { default: jsQR } = await import('jsqr');
  const code = jsQR(toPixels(picture).data, picture.width, picture.height, {
    inversionAttempts: 'dontInvert',
  });
  // jsQR finds empty codes in plain patterns, and drops the parts of a text that are not UTF-8.
  if (!code?.data || code.chunks.some((chunk) => 'text' in chunk && chunk.text === '')) return [];
  const { topLeftCorner, topRightCorner, bottomRightCorner, bottomLeftCorner } = code.location;
  return [{ corners: [topLeftCorner, topRightCorner, bottomRightCorner, bottomLeftCorner], text: code.data }];
}
