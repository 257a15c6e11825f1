import { toGrey, type Pixels } from './grey';
import { pagesOf } from './pages';
import { readWithZxing } from './zxing';

export interface Scan {
  texts: string[];
  warnings: string[];
}

export async function scanPicture(
  bytes: Uint8Array,
  onPage?: (page: number, pages: number) => void,
): Promise<Scan> {
  const texts = new Set<string>();
  const warnings: string[] = [];
  let number = 0;
  for await (const page of pagesOf(bytes, (warning) => warnings.push(warning))) {
    onPage?.(++number, page.count);
    for (const { text } of await readWithZxing(page.picture, { tryInvert: true })) if (text) texts.add(text);
  }
  return { texts: [...texts], warnings };
}

export async function scanPixels(pixels: Pixels, effort: 'quick' | 'thorough'): Promise<Scan> {
  const sightings = await readWithZxing(toGrey(pixels), { tryInvert: effort === 'thorough' });
  return { texts: [...new Set(sightings.flatMap(({ text }) => text ?? []))], warnings: [] };
}
