// The ~/.google_authenticator of a server's login: the secret, options after a quotation mark, then emergency codes.
import { rawImport, type RawImport } from '../raw-import';
import { addDraft } from './entries';
import type { Source } from '../source';

export function read({ text }: Source): RawImport {
  const option = (name: string): string | undefined => new RegExp(`^" ${name} +(.*)`, 'm').exec(text)?.[1];
  const [secret, counter] = [/^([A-Z2-7]{16,128})\s+^" [A-Z]/m.exec(text)?.[1], option('HOTP_COUNTER')];
  const type = counter === undefined ? 'totp' : 'hotp';
  const raw = rawImport({ content: text.replace(secret ?? '', '') });
  addDraft(raw, { type, secret, counter, period: option('STEP_SIZE') }, { kind: 'place.line', number: 1 });
  return raw;
}
