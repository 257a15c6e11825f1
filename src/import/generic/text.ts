import type { Name } from '../../messages/message';
import { splitUri } from '../../otp/uri';
import { rawImport, type Entry, type RawImport } from '../raw-import';
import { blocksOf } from './blocks';
import { blockDrawingsIn, showsCodeOutOfReach, svgsIn } from '../containers/drawings';
import { addDraft, unusable } from '../apps/entries';
import type { Mark } from './labelled-lines';
import type { Source } from '../source';
import { findLinks, mentionsLink } from '../links/find-links';
import { isGoogleCode } from '../links/google-code';
import { withoutMarkup } from '../links/markup';
import { addLink, originOfLinks } from '../links/read-link';

const MOST_SCANNED_BESIDE_LINKS = 20;

/** Any text or web page, with links, "Secret: …" lines or pictures of QR codes in it. */
export async function read(source: Source): Promise<RawImport> {
  const { text, wasHtml } = await withoutMarkup(source.text);
  const raw = readLinkText(text, (line, count) =>
    wasHtml ? { kind: 'place.entry', number: count } : { kind: 'place.line', number: line },
  );
  const hasLinks = mentionsLink(text);
  const svgs = wasHtml ? svgsIn(source.text) : [];
  raw.attachments = [...(isOneForEach(svgs, raw) ? [] : svgs), ...blockDrawingsIn(text)];
  if (wasHtml && showsCodeOutOfReach(source.text)) raw.caveat = { kind: 'import.codeOutOfReach' };
  const format: Name = wasHtml ? 'HTML' : hasLinks ? originOfLinks(text) : { kind: 'format.text' };
  return { ...raw, format, isGuess: true };
}

/** `placeOf` names an unusable entry that has no label, given its line and its number. */
export function readLinkText(text: string, placeOf: (line: number, count: number) => Name): RawImport {
  const raw = rawImport();
  const lines: (string | Mark)[] = [];
  const marks = new Map<Entry | undefined, Mark>();
  const bareSecrets = rawImport();
  let commented = 0;
  let count = 0;
  for (const find of findLinks(text)) {
    if (find.kind === 'words') {
      lines.push(find.text);
      continue;
    }
    const place = placeOf(find.line, ++count);
    if (find.kind === 'commented-link') commented++;
    // A printed page shows each secret beside its link.
    else if (find.kind === 'bare-secret')
      addDraft(bareSecrets, { secret: find.secret, problem: { kind: 'entry.bareSecret' } }, place, {
        mayRepeat: true,
      });
    else if (find.kind !== 'link') addDraft(raw, unusable({ kind: 'entry.brokenLink' }), place);
    else if (find.unclearEnd)
      addDraft(raw, { ...splitUri(find.link).draft, problem: { kind: 'entry.unclearEnd' } }, place);
    else addLink(raw, find.link, place);
    if (find.kind === 'link' && !isGoogleCode(find.link)) {
      const mark = { before: find.margin };
      lines.push(mark);
      marks.set(raw.entries.at(-1), mark);
    }
  }
  if (commented > 0) raw.warnings.push({ kind: 'import.commentedLinks', count: commented });
  const blocks = blocksOf(lines);
  const words = lines.filter((line) => typeof line === 'string');
  // Once by its labels, and once as running text.
  const content = [blocks, words.map((line) => line.replace(/[:=]/g, ' ')).join('\n')];
  for (const [entry, { block }] of marks) if (entry) entry.from = block;
  return { ...raw, content, entries: [...raw.entries, ...bareSecrets.entries] };
}

/** A long printed page has a code beside each link, and scanning them all would take minutes. */
function isOneForEach(svgs: unknown[], { entries }: RawImport): boolean {
  return (
    svgs.length > MOST_SCANNED_BESIDE_LINKS &&
    svgs.length <= entries.filter(({ mayRepeat }) => !mayRepeat).length
  );
}
