import { counted } from '../../base/wording';
import { splitUri } from '../../otp/uri';
import { gathered, type Entry, type Gathered } from '../gathered';
import { blocksOf } from './blocks';
import { blockDrawingsIn, showsCodeOutOfReach, svgsIn } from '../containers/drawings';
import { addDraft, unusable } from '../apps/entries';
import type { Mark } from './labelled-lines';
import type { Source } from '../source';
import { findLinks, mentionsLink, UNCLEAR_END } from '../links/find-links';
import { isGoogleCode } from '../links/google-code';
import { withoutMarkup } from '../links/markup';
import { addLink, originOfLinks } from '../links/read-link';

const BROKEN = 'It is part of a link whose otpauth:// beginning is missing or damaged.';
const BARE = 'It looks like a secret without a link; add that account by hand.';
const MOST_SCANNED_BESIDE_LINKS = 20;
const OUT_OF_REACH =
  'The page shows a QR code that is not in the file as a picture; import a screenshot of it.';

/** Any text or web page, with links, "Secret: …" lines or pictures of QR codes in it. */
export async function read(source: Source): Promise<Gathered> {
  const { text, wasHtml } = await withoutMarkup(source.text);
  const found = readLinkText(text, (line, count) => (wasHtml ? `Entry ${count}` : `Line ${line}`));
  const hasLinks = mentionsLink(text);
  const svgs = wasHtml ? svgsIn(source.text) : [];
  found.attachments = [...(isOneForEach(svgs, found) ? [] : svgs), ...blockDrawingsIn(text)];
  if (wasHtml && showsCodeOutOfReach(source.text)) found.caveat = OUT_OF_REACH;
  const format = wasHtml ? 'HTML' : hasLinks ? originOfLinks(text) : 'Text';
  return { ...found, format, isGuess: true };
}

/** `placeOf` names an unusable entry that has no label, given its line and its number. */
export function readLinkText(text: string, placeOf: (line: number, count: number) => string): Gathered {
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
      addDraft(bareSecrets, { secret: find.secret, problem: BARE }, place, { mayRepeat: true });
    else if (find.kind !== 'link') addDraft(found, unusable(BROKEN), place);
    else if (find.unclearEnd) addDraft(found, { ...splitUri(find.link).draft, problem: UNCLEAR_END }, place);
    else addLink(found, find.link, place);
    if (find.kind === 'link' && !isGoogleCode(find.link)) {
      const mark = { before: find.margin };
      lines.push(mark);
      marks.set(found.entries.at(-1), mark);
    }
  }
  if (commented > 0)
    found.warnings.push(`Passed over ${counted(commented, 'link')} in lines that begin with #.`);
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
