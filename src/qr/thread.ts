// The thread that scan.ts starts. All decoding, drawing and reading happens here, where it can be stopped.
import { LIMITS } from '../base/limits';
import { serveJobs, type StartStep } from '../base/workers/serve-jobs';
import type { Message } from '../messages/message';
import type { Page } from './codecs/codec';
import type { Sighting } from './geometry';
import type { Grey } from './grey';
import { findCodes, isUnread, merged, retouchWhole } from './ladder';
import { pagesOf } from './pages';
import { inReadingOrder } from './reading-order';
import { placed } from './view';

export type Job = { file: Uint8Array } | { picture: Grey; effort: 'quick' | 'thorough' };
export type Progress = [page: number, pages: number];

export interface Scan {
  /** The distinct texts of the codes, in reading order. */
  texts: string[];
  /** What was seen but not read. */
  warnings: Message[];
}

/** A long document is mostly pages without codes, and retouching them all would take minutes. */
const EMPTY_PAGES_RETOUCHED = 4;

async function readFile(file: Uint8Array, startStep: StartStep<Progress>): Promise<Scan> {
  const warnings: Message[] = [];
  const pages: Sighting[][] = [];
  const empty = new Map<number, Page>();
  for await (const page of pagesOf(file, (warning) => warnings.push(warning))) {
    const forItsBytes = (LIMITS.secondsPerMib * file.length) / 2 ** 20 / page.count;
    if (page.count > 1) startStep(LIMITS.secondsPerPage + forItsBytes, [pages.length + 1, page.count]);
    let codes = await findCodes(page.picture, 'sighted');
    if (codes.some(isUnread)) codes = merged(codes, await readEnlarged(page));
    if (codes.every(isUnread) && empty.size < EMPTY_PAGES_RETOUCHED) empty.set(pages.length, page);
    pages.push(inReadingOrder(codes, page.orientation));
  }
  // These come last, so that they do not delay the refusal of a document that is too slow to draw.
  for (const [index, page] of empty) {
    if (page.count > 1) startStep(LIMITS.secondsPerRetouchedPage);
    let codes = merged(pages[index] ?? [], await retouchWhole(page.picture));
    if (codes.every(isUnread) && !pages[index]?.length) codes = merged(codes, await readEnlarged(page));
    pages[index] = inReadingOrder(codes, page.orientation);
  }
  return summarise(pages, warnings);
}

async function readEnlarged({ picture, enlarge }: Page): Promise<Sighting[]> {
  if (!enlarge) return [];
  const large = await enlarge();
  return placed(await findCodes(large, 'sighted'), { left: 0, top: 0, zoom: large.width / picture.width });
}

function summarise(pages: Sighting[][], warnings: Message[] = []): Scan {
  for (const [index, codes] of pages.entries()) {
    const unread = codes.filter(isUnread).length;
    if (unread === 0) continue;
    warnings.push(
      pages.length > 1
        ? { kind: 'picture.unreadCodesOnPage', count: unread, page: index + 1 }
        : { kind: 'picture.unreadCodes', count: unread },
    );
  }
  return { texts: [...new Set(pages.flat().flatMap(({ text }) => text ?? []))], warnings };
}

serveJobs(async (job: Job, startStep: StartStep<Progress>) => {
  if ('file' in job) return readFile(job.file, startStep);
  const codes = await findCodes(job.picture, job.effort === 'quick' ? 'quick' : 'sighted');
  const more = job.effort === 'thorough' && codes.every(isUnread) ? await retouchWhole(job.picture) : [];
  return summarise([inReadingOrder(merged(codes, more))]);
});
