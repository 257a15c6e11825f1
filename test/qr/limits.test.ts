import { afterEach, describe, expect, test, vi } from 'vitest';
import * as make from '../../bench/pictures/documents.mjs';
import { LIMITS } from '../../src/base/limits';
import { WorkClock } from '../../src/base/workers/work-clock';
import { scanPicture } from '../../src/qr/scan';
import { fixture, textsOf } from './fixtures';
import { drawCode } from './vector-pdf';

const refusal = (words) => ({ name: 'Refusal', code: 'refused', message: expect.stringContaining(words) });
const lower = (limit, value) => vi.spyOn(LIMITS, limit, 'get').mockReturnValue(value);
afterEach(() => vi.restoreAllMocks());

test.each([
  ['a PDF of many shapes', () => make.pdfOfShapes(LIMITS.pdfShapes + 1), '200000 shapes'],
  ['a PDF of deep forms', () => make.pdfOfNestedForms(LIMITS.pdfDepth + 1, 1), '32 levels'],
  ['a PDF with one huge picture', () => make.pdfOfOnePicture(32_000, { rows: 9 }), '150 megapixels'],
  ['an SVG of many filters', () => make.svgOfFilters(290), '200 filter effects'],
  ['an SVG of deep groups', () => make.svgOfNestedGroups(5000), '200 levels'],
  ['an SVG of nested copies', () => make.svgOfNestedUse(9, 10), '1000000 shapes'],
])('%s is refused by counting', async (_, file, words) => {
  await expect(scanPicture(file())).rejects.toMatchObject(refusal(words));
});

test('forms at the deepest level allowed are drawn', async () => {
  const file = make.pdfOfNestedForms(LIMITS.pdfDepth, 1, drawCode('deep', 0, 130));
  expect((await scanPicture(file)).texts).toEqual(['deep']);
});

// Left alone, each of these takes minutes or gigabytes. The limits are lowered only to keep the tests short.
describe('what counting cannot catch is stopped, and the next picture is read', () => {
  afterEach(async () => {
    vi.restoreAllMocks();
    expect((await scanPicture(fixture('code.svg'))).texts).toEqual(textsOf('code.svg'));
  });

  test.each([
    ['one filter with a vast radius', () => make.svgOfMorphology(400), 'SVG has too many'],
    ['one picture shown many times', () => make.pdfOfOnePicture(3000, { times: 9000 }), 'PDF has too many'],
    ['many pages that are each a little slow', () => make.pdfOfShapes(300, 200), 'PDF has too many'],
  ])('by time: %s', async (_, file, words) => {
    lower('pictureSeconds', 0.5);
    await expect(scanPicture(file())).rejects.toThrow(new RegExp(`${words}.* within 0.5 seconds`));
  });

  test.each([
    ['forms that multiply', () => make.pdfOfNestedForms(9, 10)],
    ['layers within layers', () => make.svgOfNestedGroups(190, 5000)],
  ])('by memory: %s', async (_, file) => {
    lower('pictureMemoryBytes', 150 * 2 ** 20);
    await expect(scanPicture(file())).rejects.toMatchObject(refusal('within 150 MiB of memory'));
  });
});

test('pictures given at once each get their own result', async () => {
  const scans = ['code.png', 'refused/code.tiff', 'code.jpg'].map((name) => scanPicture(fixture(name)));
  expect(await Promise.allSettled(scans)).toMatchObject([
    { value: { texts: textsOf('code.png') } },
    { reason: refusal('TIFF') },
    { value: { texts: textsOf('code.jpg') } },
  ]);
});

describe('the clock of a job with 8 seconds', () => {
  /** The number of the first step that is overdue. Each is what it earns, what passes and what is computed. */
  function overdueStep(steps) {
    const time = { passed: 0, computed: 0 };
    const clock = new WorkClock(8, () => ({ ...time }));
    return steps.findIndex(([earned, passed, computed = passed]) => {
      clock.startStep(earned);
      time.passed += passed;
      time.computed += computed;
      return clock.isOverdue();
    });
  }

  test.each([
    ['lets 200 quick pages take a minute', Array(200).fill([0.4, 0.3]), -1],
    ['stops slow pages after 8 seconds', Array(200).fill([0.4, 1]), 8],
    ['stops one page however much the others earned', [...Array(100).fill([2, 0.1]), [2, 9]], 100],
    ['does not count waiting for a busy computer', [[0.4, 60, 7]], -1],
    ['does not count other cores', [[0.4, 7, 20]], -1],
  ])('%s', (_, steps, step) => expect(overdueStep(steps)).toBe(step));
});
