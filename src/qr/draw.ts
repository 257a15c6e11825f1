import jsQR from 'jsqr';
import { create, toBuffer, toString, type QRCode, type QRCodeOptions } from 'qrcode';
import { Refusal } from '../base/refusal';

const QUIET_ZONE = 4;
const PNG_PIXELS_PER_MODULE = 8;
/** Rows repeat, so naming the filter that subtracts the row above saves the encoder from trying all five. */
const PNG_ENCODING = { filterType: 2, deflateLevel: 6 };
/** jsQR's table of alignment patterns is wrong for this version, so it cannot check one. */
const VERSION_UNKNOWN_TO_JSQR = 23;
const MASKS = [undefined, 0, 1, 2, 3, 4, 5, 6, 7] as const;

/** A PNG of the text's QR code. Throws a Refusal when the text does not fit in one. */
export async function qrPng(text: string): Promise<Uint8Array> {
  return toBuffer(text, {
    ...checkedOptions(text),
    margin: QUIET_ZONE,
    scale: PNG_PIXELS_PER_MODULE,
    rendererOpts: PNG_ENCODING,
  });
}

/** A standalone `<svg>` of the text's QR code. Throws a Refusal when the text does not fit in one. */
export async function qrSvg(text: string): Promise<string> {
  return (await toString(text, { ...checkedOptions(text), margin: QUIET_ZONE, type: 'svg' })).trim();
}

/** Options that pin down one symbol which jsQR, a reader that shares nothing with the writer, has read back. */
function checkedOptions(text: string): QRCodeOptions {
  const smallest = smallestSymbol(text);
  const version = smallest.version === VERSION_UNKNOWN_TO_JSQR ? smallest.version + 1 : smallest.version;
  for (const maskPattern of MASKS) {
    const options = { errorCorrectionLevel: smallest.level, version, maskPattern };
    const symbol = create(text, options);
    if (readsBack(symbol, text)) return { ...options, maskPattern: symbol.maskPattern };
  }
  throw new Refusal({ kind: 'picture.drawnCodeUnreadable' });
}

function smallestSymbol(text: string): { level: 'M' | 'L'; version: number } {
  if (text === '') throw new Refusal({ kind: 'picture.nothingToDraw' });
  for (const level of ['M', 'L'] as const) {
    try {
      return { level, version: create(text, { errorCorrectionLevel: level, maskPattern: 0 }).version };
    } catch {
      // Too long at this level of error correction.
    }
  }
  throw new Refusal({ kind: 'picture.textTooLong' });
}

function readsBack({ modules }: QRCode, text: string): boolean {
  const scale = 2;
  const side = (modules.size + 2 * QUIET_ZONE) * scale;
  const pixels = new Int32Array(side * side).fill(-1);
  for (let y = 0; y < modules.size * scale; y++) {
    for (let x = 0; x < modules.size * scale; x++) {
      if (!modules.get(Math.floor(y / scale), Math.floor(x / scale))) continue;
      pixels[(y + QUIET_ZONE * scale) * side + x + QUIET_ZONE * scale] = 0;
    }
  }
  const read = jsQR(new Uint8ClampedArray(pixels.buffer), side, side, { inversionAttempts: 'dontInvert' });
  return read !== null && Buffer.from(text).equals(Buffer.from(read.binaryData));
}
