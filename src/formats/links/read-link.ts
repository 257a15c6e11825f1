import * as z from 'zod';
import { splitUri, type Draft } from '../../otp/uri';
import { addGoogleCode, isGoogleCode } from '../apps/google';
import { addDraft } from '../input/entries';
import { flag, label, labels } from '../input/fields';
import { parseJson } from '../input/source';
import type { Findings } from '../reading';

const ENTE_DISPLAY = z.object({ pinned: flag, trashed: flag, tags: labels, note: label });
const HEX_WARNING =
  'Some secrets are hexadecimal, as the Authenticator browser extension writes them, and were read as such; check their codes.';

/** Adds what one link holds: an account, or all those of a Google Authenticator code. */
export function addLink(findings: Findings, link: string, place: string): void {
  if (isGoogleCode(link)) {
    addGoogleCode(findings, link, place);
    return;
  }
  const { draft, parameters } = splitUri(link);
  const display = parameters.get('codedisplay');
  if (typeof draft.secret === 'string' && canOnlyBeHex(draft.secret)) {
    draft.secret = Buffer.from(draft.secret, 'hex');
    if (!findings.warnings.includes(HEX_WARNING)) findings.warnings.push(HEX_WARNING);
  }
  addDraft(findings, display === undefined ? draft : withEnteDetails(draft, display), place);
}

/** The app that a text of links comes from, as far as the links show it. */
export function originOfLinks(text: string): string {
  if (/otpauth-migration:/i.test(text)) return 'Google Authenticator';
  if (text.includes('codeDisplay=')) return 'Ente Auth';
  return /&(icon=WinAuth|deviceid=)/.test(text) ? 'WinAuth' : 'otpauth links';
}

function withEnteDetails(draft: Draft, display: string): Draft {
  const { pinned, trashed, tags, note } = ENTE_DISPLAY.safeParse(parseJson(display)).data ?? {};
  // Ente shows Steam codes for this issuer, whatever the link's type.
  const type = draft.issuer?.toLowerCase() === 'steam' ? 'steam' : draft.type;
  return { ...draft, type, favourite: pinned, trashed, groups: tags, note };
}

/** Too long, and too mixed, to be base32 with a typing mistake. */
function canOnlyBeHex(secret: string): boolean {
  return /^(?:[0-9a-f]{2}){10,128}$/i.test(secret) && /[0189]/.test(secret) && /[a-f]/i.test(secret);
}
