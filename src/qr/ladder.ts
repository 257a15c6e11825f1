import { crop, enlarge, evenLight, halve, sharpen, smooth } from './filters';
import { centreOf, contains, mapQuad, sideOf, type Quad, type Sighting } from './geometry';
import type { Grey } from './grey';
import { readByGrid, type Allowance } from './grid/read';
import { readWithJsqr } from './jsqr';
import { findLookalikes } from './lookalikes';
import { readWithZxing } from './zxing';

/**
 * How far to climb. `quick` reads the picture once; `sighted` also retouches each code that is seen but unread;
 * `thorough` also retouches the whole picture when no code is read.
 */
export type Effort = 'quick' | 'sighted' | 'thorough';

/** A part of the picture, with its place there and the factor by which it has been enlarged. */
interface View {
  picture: Grey;
  left: number;
  top: number;
  zoom: number;
}

const MODULES_ALLOWED: Record<Effort, number> = { quick: 8_000, sighted: 60_000, thorough: 60_000 };
const MAX_RETOUCHED_CODES = 12;
const MAX_PIXELS = { zxing: 26_000_000, whole: 4_000_000, code: 600_000, enlarged: 1_000_000, jsqr: 600_000 };

/** Every code in the picture, read or not. Dearer attempts are made only for what cheaper ones leave. */
export async function findCodes(picture: Grey, effort: Effort): Promise<Sighting[]> {
  const allowance = { modules: MODULES_ALLOWED[effort] };
  const full = { picture, left: 0, top: 0, zoom: 1 };
  // The grid reader works at full size, so it still finds a code that is too small for this copy.
  const first = reduced(full, MAX_PIXELS.zxing);
  let codes = placed(await readWithZxing(first.picture), first);
  codes = merged(codes, await readByGrid(picture, cornersOfRead(codes), allowance));
  if (effort === 'quick') return codes;
  codes = merged(
    codes,
    findLookalikes(picture, cornersOfRead(codes)).map((corners) => ({ corners })),
  );

  for (const { corners } of codes.filter(isUnread).slice(0, MAX_RETOUCHED_CODES)) {
    const isSolved = (): boolean => cornersOfRead(codes).some((other) => overlap(corners, other));
    if (isSolved()) continue;
    for await (const found of retouchedReadings(around(picture, corners), allowance)) {
      codes = merged(
        codes,
        found.filter((code) => !isUnread(code)),
      );
      if (isSolved()) break;
    }
  }

  if (effort === 'thorough' && codes.every(isUnread)) {
    const whole = reduced(full, MAX_PIXELS.whole);
    // No early stop: where one code needs retouching, its neighbours may need another kind.
    for await (const found of retouchedReadings(whole, allowance)) codes = merged(codes, found);
  }
  return codes;
}

export function isUnread({ text }: Sighting): boolean {
  return text === undefined;
}

/** One sighting for each place, a read one where there is a choice. */
export function merged(earlier: Sighting[], later: Sighting[]): Sighting[] {
  const all = [...earlier, ...later];
  const kept: Sighting[] = [];
  for (const code of [...all.filter((code) => !isUnread(code)), ...all.filter(isUnread)]) {
    const isRepeat = (other: Sighting): boolean =>
      (isUnread(code) || code.text === other.text) && overlap(code.corners, other.corners);
    if (!kept.some(isRepeat)) kept.push(code);
  }
  return kept;
}

function overlap(a: Quad, b: Quad): boolean {
  return contains(a, centreOf(b)) || contains(b, centreOf(a));
}

function cornersOfRead(codes: Sighting[]): Quad[] {
  return codes.filter((code) => !isUnread(code)).map(({ corners }) => corners);
}

function around(picture: Grey, corners: Quad): View {
  const { x, y } = centreOf(corners);
  const reach = 0.9 * sideOf(corners);
  const within = (value: number, low: number, high: number): number =>
    Math.max(low, Math.min(high, Math.round(value)));
  const left = within(x - reach, 0, picture.width - 1);
  const top = within(y - reach, 0, picture.height - 1);
  const width = within(x + reach, left + 1, picture.width) - left;
  const height = within(y + reach, top + 1, picture.height) - top;
  return reduced({ picture: crop(picture, left, top, width, height), left, top, zoom: 1 }, MAX_PIXELS.code);
}

function reduced(view: View, maxPixels: number): View {
  const { width, height } = view.picture;
  if (width * height <= maxPixels || Math.min(width, height) < 4) return view;
  return reduced({ ...view, picture: halve(view.picture), zoom: view.zoom / 2 }, maxPixels);
}

/** What each retouched copy of the view shows, in the coordinates of the whole picture. */
async function* retouchedReadings(view: View, allowance: Allowance): AsyncGenerator<Sighting[]> {
  for (const copy of retouchedCopies(view)) {
    const found = await readWithZxing(copy.picture, { tryInvert: true, downscaleFactor: 2 });
    yield placed(found, copy);
    yield placed(await readByGrid(copy.picture, cornersOfRead(found), allowance), copy);
  }
  yield placed(await readWithZxing(view.picture, { tryInvert: true, binarizer: 'GlobalHistogram' }), view);
  yield placed(await readWithZxing(view.picture, { tryInvert: true, tryDenoise: true }), view);
  const small = reduced(view, MAX_PIXELS.jsqr);
  yield placed(await readWithJsqr(small.picture), small);
}

function* retouchedCopies(view: View): Generator<View> {
  const { picture } = view;
  const soft = smooth(picture, 1);
  yield { ...view, picture: evenLight(soft, 16) };
  yield { ...view, picture: smooth(soft, 2) };
  yield { ...view, picture: sharpen(soft, 3) };
  if (picture.data.length <= MAX_PIXELS.enlarged) {
    yield { ...view, picture: sharpen(enlarge(picture, 2), 2), zoom: 2 * view.zoom };
  }
}

function placed(codes: Sighting[], { left, top, zoom }: View): Sighting[] {
  return codes.map(({ corners, text }) => ({
    corners: mapQuad(corners, ({ x, y }) => ({ x: left + x / zoom, y: top + y / zoom })),
    text,
  }));
}
