import { Refusal } from '../../base/refusal';
import { distinctMessages, type Name } from '../../messages/message';
import { isAccountUri } from '../../otp/uri';
import { readLinkText } from '../generic/text';
import { rawImport, joinRawImports, type RawImport } from '../raw-import';
import { addDraft, unusable } from '../apps/entries';
import { isGoogleCode } from './google-code';
import { looksLikeBareSecret, mentionsLink } from './find-links';
import { BARE_SECRET, identifyOtherCode, PLAIN_TEXT, type OtherCode } from './other-codes';
import { addLink, originOfLinks } from './read-link';
import type { Found } from '../found';
import { settle } from '../settle';
import { flagMangledLinks } from '../audit/check';

/** Reads the texts of one picture's QR codes. Throws a Refusal when none of them is meant as an account. */
export function readQrTexts(texts: string[]): Found {
  return settle(readRawQrTexts(texts), originOfLinks(texts.join('\n')));
}

export function readRawQrTexts(texts: string[]): RawImport {
  const codes = [...new Set(texts.map((text) => text.trim()))];
  const others = codes.filter((text) => !mentionsLink(text)).map(identify);
  if (others.length === codes.length) {
    const best = others.find((other) => other.enrols) ?? others[0];
    throw new Refusal(best?.explanation ?? { kind: 'picture.holdsNoCode' });
  }

  const raw = joinRawImports(
    codes.map((text, index) => readCode(text, { kind: 'place.qrCode', number: index + 1 })),
  );
  const unrelated = others.flatMap((other) => other.what ?? []);
  for (const { enrols, explanation } of others) {
    if (enrols) addDraft(raw, unusable(explanation), { kind: 'place.makersQrCode', maker: enrols });
  }
  if (unrelated.length > 0) {
    const kinds = distinctMessages(unrelated);
    raw.warnings.push({ kind: 'import.otherQrCodes', count: unrelated.length, kinds });
  }
  flagMangledLinks(raw);
  return raw;
}

function readCode(text: string, place: Name): RawImport {
  if (!mentionsLink(text)) return rawImport();
  // A code that is one link ends where its text ends, so nothing about its end needs judging.
  const isOneLink =
    (isAccountUri(text) || isGoogleCode(text)) && !mentionsLink(text.slice(text.indexOf(':')));
  if (!isOneLink) return readLinkText(text, () => place);
  const raw = rawImport();
  addLink(raw, text, place);
  return raw;
}

function identify(text: string): OtherCode {
  return identifyOtherCode(text) ?? (looksLikeBareSecret(text) ? BARE_SECRET : PLAIN_TEXT);
}
