import type { Name } from '../../messages/message';
import { splitUri } from '../../otp/uri';
import { gathered, type Entry, type Gathered } from '../gathered';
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
export async function read(source: Source): Promise<Gathered> {
  const { text, wasHtml } = await withoutMarkup(source.text);
  const found = readLinkText(text, (line, count) =>
    wasHtml ? { kind: 'place.entry', number: count } : { kind: 'place.line', number: line },
  );
  const hasLinks = mentionsLink(text);
  const svgs = wasHtml ? svgsIn(source.text) : [];
  found.attachments = [...(isOneForEach(svgs, found) ? [] : svgs), ...blockDrawingsIn(text)];
  if (wasHtml && showsCodeOutOfReach(source.text)) found.caveat = { kind: 'import.codeOutOfReach' };
  const format: Name = wasHtml ? 'HTML' : hasLinks ? originOfLinks(text) : { kind: 'format.text' };
  return { ...found, format, isGuess: true };
}

/** `placeOf` names an unusable entry that has no label, given its line and its number. */
export function readLinkText(text: string, placeOf: (line: number, count: number) => Name): Gathered {
  const found = gathered();
  const lines: (string | Mark)[] = [];
  const marks = new Map<Entry | undefined, Mark>();
  const bareSecrets = gathered();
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
    else if (find.kind !== 'link') addDraft(found, unusable({ kind: 'entry.brokenLink' }), place);
    else if (find.unclearEnd)
      addDraft(found, { ...splitUri(find.link).draft, problem: { kind: 'entry.unclearEnd' } }, place);
    else addLink(found, find.link, place);
    if (find.kind === 'link' && !isGoogleCode(find.link)) {
      const mark = { before: find.margin };
      lines.push(mark);
      marks.set(found.entries.at(-1), mark);
    }
  }
  if (commented > 0) found.warnings.push({ kind: 'import.commentedLinks', count: commented });
  const blocks = blocksOf(lines);
  const words = lines.filter((line) => typeof line === 'string');
  // Once by its labels, and once as running text.
  const content = [blocks, words.map((line) => line.replace(/[:=]/g, ' ')).join('\n')];
  for (const [entry, { block }] of marks) if (entry) entry.from = block;
  return { ...found, content, entries: [...found.entries, ...bareSecrets.entries] };
}

/** A long printed page has a code beside each link, and scanning them all would take minutes. */
function isOneForEach(svgs: unknown[], { entries }: Gathered): boolean {
  return (
    svgs.length > MOST_SCANNED_BESIDE_LINKS &&
    svgs.length <= entries.filter(({ mayRepeat }) => !mayRepeat).length
  );
}
