// The preferences of Battle.net's Android apps, from a rooted phone.
import type { Message } from '../../messages/message';
import { rawImport, type RawImport } from '../raw-import';
import { addDraft } from './entries';
import type { Source } from '../source';
import { androidPreferences } from '../syntax/xml';

const MASK = Buffer.from(
  '398e27fc50276a656065b0e525f4c06c04c61075286b8e7aeda59da9813b5dd6c80d2fb38068773fa59ba47c17ca6c6479015c1d5b8b8f6b9a',
  'hex',
);
const SECRET_LENGTH = 40;

export function read({ text }: Source): RawImport {
  const preferences = [...androidPreferences(text)];
  const unmasked = (ending: string): string => {
    const masked = Buffer.from(preferences.find(([name]) => name.endsWith(ending))?.[1].trim() ?? '', 'hex');
    return Buffer.from(masked.map((byte, at) => byte ^ (MASK[at] ?? 0))).toString('latin1');
  };
  // The older app keeps the serial number after the secret.
  const both = unmasked('AUTH_STORE.HASH');
  const secret = unmasked('AUTHENTICATOR_DEVICE_SECRET') || both.slice(0, SECRET_LENGTH);
  const serial = unmasked('AUTHENTICATOR_SERIAL') || both.slice(SECRET_LENGTH);
  const problem: Message | undefined = /^[\da-f]{40}$/i.test(secret)
    ? undefined
    : { kind: 'entry.battleNetLocked' };
  const raw = rawImport();
  addDraft(
    raw,
    {
      issuer: 'Battle.net',
      name: /^[\w-]*$/.test(serial) ? serial : '',
      secret,
      encoding: 'hex',
      digits: 8,
      problem,
    },
    'Battle.net',
  );
  return raw;
}
