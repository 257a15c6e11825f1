// Usage: node bench/pictures/steps.mjs [FOLDER…]. Takes each step out of the ladder in turn, and counts what is lost.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { bundleForNode } from '../../scripts/node-bundle.mjs';
import { printTable } from '../measure.mjs';
import { distortedPictures } from './distorted.mjs';

/** The source text of each step, and what stands in its place. */
const STEPS = {
  'Two finders': ['[candidatesOfThree, candidatesOfTwo]', '[candidatesOfThree]'],
  'Tilt from finder sizes': ['[facing, tiltedCorner(corners)]', '[facing]'],
  'Alignment pattern': [', ...alignedGrids(grid)]', ']'],
  'Curled grid': [/yield\* bestAligned\(likeliest\.map.*/, ''],
  'Bent grid': ['[driveOf, bentPlacement]', '[driveOf]'],
  Deblurring: ['of SPREADS)', 'of [])'],
  Lookalikes: ['codes = merged(codes, lookalikes);', ''],
  'Even light': [/yield .*evenLight.*/, ''],
  Smoothing: [/yield .*smooth\(soft.*/, ''],
  Sharpening: [/yield .*sharpen\(soft.*/, ''],
  Enlarging: [/if .*double\(picture.*/, ''],
  'Closing gaps': ['of TERMINAL_GAPS', 'of []'],
};

const scratch = mkdtempSync(join(tmpdir(), 'sparekey-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

async function readerWithout(steps) {
  const pending = new Set(steps);
  const transform = (source, id) =>
    /src[\\/]qr[\\/]/.test(id)
      ? steps.reduce((before, step) => {
          const after = before.replace(...STEPS[step]);
          if (after !== before) pending.delete(step);
          return after;
        }, source)
      : null;
  const folder = mkdtempSync(join(scratch, 'bundle-'));
  const scan = join(import.meta.dirname, '../../src/qr/scan.ts');
  await bundleForNode({ scan }, folder, [{ name: 'without-steps', transform }]);
  if (pending.size > 0) throw new Error(`The source no longer has the step ${[...pending].join(', ')}.`);
  return createRequire(import.meta.url)(join(folder, 'scan.cjs')).scanPicture;
}

const sets = { Distorted: (await distortedPictures(6)).map(({ bytes }) => bytes) };
for (const folder of process.argv.slice(2)) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => /\.(png|jpe?g|webp)$/i.test(name));
  sets[basename(folder)] = names.map((name) => readFileSync(join(folder, name)));
}

// Only a picture that needs some step can be lost by taking one out.
const [whole, bare] = [await readerWithout([]), await readerWithout(Object.keys(STEPS))];
const [needy, totals] = [[], []];
for (const files of Object.values(sets)) {
  const pictures = [];
  for (const bytes of files) pictures.push({ bytes, codes: (await whole(bytes)).texts.length });
  totals.push(`${pictures.filter(({ codes }) => codes > 0).length} of ${files.length}`);
  needy.push(await lostBy(bare, pictures));
}

async function lostBy(read, pictures) {
  const lost = [];
  for (const picture of pictures) {
    if (picture.codes > 0 && (await read(picture.bytes)).texts.length < picture.codes) lost.push(picture);
  }
  return lost;
}

const rows = [
  ['None: pictures read', ...totals],
  ['All', ...needy.map(({ length }) => length)],
];
for (const step of Object.keys(STEPS)) {
  const read = await readerWithout([step]);
  const row = [step];
  for (const pictures of needy) row.push((await lostBy(read, pictures)).length);
  rows.push(row);
}
printTable('Pictures lost without each step', [['Step taken out', ...Object.keys(sets)], ...rows]);
