import { isUtf8 } from 'node:buffer';
import * as z from 'zod';
import type { Name } from '../../messages/message';
import { splitUri, type Draft } from '../../otp/uri';
import { addGoogleCode, isGoogleCode } from './google-code';
import { warnOnce, type RawImport } from '../raw-import';
import { addDraft } from '../apps/entries';
import { flag, label, labels } from '../apps/fields';
import { parseJson } from '../syntax/json';

const ENTE_DISPLAY = z.object({ pinned: flag, trashed: flag, tags: labels, note: label });

/** Adds what one link holds: an account, or all those of a Google Authenticator code. */
export function addLink(raw: RawImport, link: string, place: Name): void {
  if (isGoogleCode(link)) {
    addGoogleCode(raw, link, place);
    return;
  }
  const { draft, parameters } = splitUri(link);
  const display = parameters.get('codedisplay');
  if (typeof draft.secret === 'string' && !draft.encoding && canOnlyBeHex(draft.secret)) {
    draft.encoding = 'hex';
    warnOnce(raw, { kind: 'import.hexSecrets' });
  }
  if (hasLegacyEscapes(link)) warnOnce(raw, { kind: 'import.legacyEscapes' });
  addDraft(raw, display === undefined ? draft : withEnteDetails(draft, display), place);
}

/** The app that a text of links comes from, as far as the links show it. */
export function originOfLinks(text: string): Name {
  if (/otpauth-migration:/i.test(text)) return 'Google Authenticator';
  if (text.includes('codeDisplay=')) return 'Ente Auth';
  return /&(icon=WinAuth|deviceid=)/.test(text) ? 'WinAuth' : { kind: 'format.links' };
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

function hasLegacyEscapes(link: string): boolean {
  const runs = link.match(/(?:%[89a-f][\da-f])+/gi) ?? [];
  return runs.some((run) => !isUtf8(Buffer.from(run.replaceAll('%', ''), 'hex')));
}
