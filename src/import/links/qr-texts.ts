import { Refusal } from '../../base/refusal';
import { counted } from '../../base/wording';
import { isAccountUri } from '../../otp/uri';
import { readLinkText } from '../generic/text';
import { gathered, joinGathered, type Gathered } from '../gathered';
import { addDraft, unusable } from '../apps/entries';
import { isGoogleCode } from './google-code';
import { looksLikeBareSecret, mentionsLink } from './find-links';
import { BARE_SECRET, identifyOtherCode, PLAIN_TEXT, type OtherCode } from './other-codes';
import { addLink, originOfLinks } from './read-link';
import type { Reading } from '../reading';
import { settle } from '../settle';
import { flagMangledLinks } from '../audit/check';

/** Reads the texts of one picture's QR codes. Throws a Refusal when none of them is meant as an account. */
export function readQrTexts(texts: string[]): Reading {
  const found = gatherQrTexts(texts);
  return { ...settle(found), format: originOfLinks(texts.join('\n')) };
}

export function gatherQrTexts(texts: string[]): Gathered {
  const codes = [...new Set(texts.map((text) => text.trim()))];
  const others = codes.filter((text) => !mentionsLink(text)).map(identify);
  if (others.length === codes.length) {
    const best = others.find((other) => other.enrols) ?? others[0];
    throw new Refusal(best?.explanation ?? 'The picture holds no QR code; try a sharper or larger one.');
  }

  const found = joinGathered(codes.map((text, index) => readCode(text, `QR code ${index + 1}`)));
  const unrelated = others.filter((other) => !other.enrols).map((other) => other.what);
  for (const { enrols, explanation } of others) {
    if (enrols) addDraft(found, unusable(explanation), `${enrols} QR code`);
  }
  if (unrelated.length > 0) {
    const kinds = [...new Set(unrelated)].join(', ');
    found.warnings.push(`Passed over ${counted(unrelated.length, 'QR code')} without an account: ${kinds}.`);
  }
  flagMangledLinks(found);
  return found;
}

function readCode(text: string, place: string): Gathered {
  if (!mentionsLink(text)) return gathered();
  // A code that is one link ends where its text ends, so nothing about its end needs judging.
  const isOneLink =
    (isAccountUri(text) || isGoogleCode(text)) && !mentionsLink(text.slice(text.indexOf(':')));
  if (!isOneLink) return readLinkText(text, () => place);
  const found = gathered();
  addLink(found, text, place);
  return found;
}

function identify(text: string): OtherCode {
  return identifyOtherCode(text) ?? (looksLikeBareSecret(text) ? BARE_SECRET : PLAIN_TEXT);
}
