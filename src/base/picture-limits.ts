// The refusals that go with the limits on pictures.
import { LIMITS } from './limits';
import { Refusal } from './refusal';

export function checkPictureBytes(length: number): void {
  if (length <= LIMITS.fileBytes) return;
  throw new Refusal({ kind: 'picture.tooManyBytes', mebibytes: LIMITS.fileBytes / 2 ** 20 });
}

export function checkPixelLimit(
  { width, height }: { width: number; height: number },
  limit: number = LIMITS.picturePixels,
): void {
  if (width * height > limit) throw new Refusal({ kind: 'picture.tooManyPixels', megapixels: limit / 1e6 });
  if (!(width > 0 && height > 0)) throw new Error('The picture has no area');
}

export function checkPageLimit(file: 'PDF' | 'HEIC', count: number): void {
  if (count <= LIMITS.pdfPages) return;
  throw new Refusal({
    kind: file === 'PDF' ? 'picture.tooManyPages' : 'picture.tooManyInHeic',
    most: LIMITS.pdfPages,
  });
}

/** For a picture whose thread had to be ended. */
export function tooCostly(kind: string | undefined, exceeded: 'time' | 'memory'): Refusal {
  const [seconds, mebibytes] = [LIMITS.pictureSeconds, LIMITS.pictureMemoryBytes / 2 ** 20];
  if (kind !== 'pdf' && kind !== 'svg')
    return new Refusal(
      exceeded === 'time'
        ? { kind: 'picture.tooSlowToRead', seconds }
        : { kind: 'picture.tooLargeToRead', mebibytes },
    );
  const format = kind.toUpperCase();
  return new Refusal(
    exceeded === 'time'
      ? { kind: 'picture.tooSlowToDraw', format, seconds }
      : { kind: 'picture.tooLargeToDraw', format, mebibytes },
  );
}
