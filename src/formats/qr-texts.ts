import { Refusal } from '../base/refusal';
import { counted } from '../base/wording';
import { isAccountUri } from '../otp/uri';
import { isGoogleCode } from './apps/google';
import { readLinkText } from './apps/link-list';
import { looksLikeBareSecret, mentionsLink } from './links/find-links';
import { BARE_SECRET, identifyOtherCode, PLAIN_TEXT, type OtherCode } from './links/other-codes';
import { addLink, originOfLinks } from './links/read-link';
import { joinFindings, noFindings, type Findings, type Reading } from './reading';

/** Reads the texts of one picture's QR codes. Throws a Refusal when none of them is meant as an account. */
export function readQrTexts(texts: string[]): Reading {
  const codes = [...new Set(texts.map((text) => text.trim()))];
  const others = codes.filter((text) => !mentionsLink(text)).map(identify);
  if (others.length === codes.length) {
    const best = others.find((other) => other.enrols) ?? others[0];
    throw new Refusal(best?.explanation ?? 'The picture holds no QR code; try a sharper or larger one.');
  }

  const findings = joinFindings(codes.map((text, index) => readCode(text, `QR code ${index + 1}`)));
  const unrelated = others.filter((other) => !other.enrols).map((other) => other.what);
  for (const { enrols, explanation } of others) {
    if (enrols) findings.skipped.push({ label: `${enrols} QR code`, reason: explanation });
  }
  if (unrelated.length > 0) {
    const kinds = [...new Set(unrelated)].join(', ');
    findings.warnings.push(
      `Passed over ${counted(unrelated.length, 'QR code')} without an account: ${kinds}.`,
    );
  }
  return { ...findings, format: originOfLinks(codes.join('\n')) };
}

function readCode(text: string, place: string): Findings {
  if (!mentionsLink(text)) return noFindings();
  // A code that is one link ends where its text ends, so nothing about its end needs judging.
  const isOneLink =
    (isAccountUri(text) || isGoogleCode(text)) && !mentionsLink(text.slice(text.indexOf(':')));
  if (!isOneLink) return readLinkText(text, () => place);
  const findings = noFindings();
  addLink(findings, text, place);
  return findings;
}

function identify(text: string): OtherCode {
  return identifyOtherCode(text) ?? (looksLikeBareSecret(text) ? BARE_SECRET : PLAIN_TEXT);
}
