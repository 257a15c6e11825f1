import * as z from 'zod';
import type { Draft } from '../../otp/uri';
import type { RawImport } from '../raw-import';
import type { Source } from '../source';
import { parseJson } from '../syntax/json';
import { readEntries } from './entries';
import { keyNumber, keyText, label, list, signedBytes } from './fields';

/** FreeOTP 2 has the same fields, but keeps the secret apart. */
export const TOKEN = z.object({
  issuerExt: label,
  label,
  type: keyText,
  algo: keyText,
  digits: keyNumber,
  period: keyNumber,
  counter: keyNumber,
  secret: signedBytes.optional().catch(undefined),
});

export function read({ json }: Source): RawImport {
  return readEntries(z.object({ tokens: list }).parse(json).tokens, TOKEN, draftOfToken);
}

export function draftOfToken(token: z.infer<typeof TOKEN>): Draft {
  return {
    ...token,
    secret: token.secret,
    issuer: token.issuerExt,
    name: token.label,
    algorithm: token.algo,
  };
}

/** FreeOTP 1 keeps the same tokens in its preferences. */
export async function readPreferences({ text }: Source): Promise<RawImport> {
  const preferences = (await import('../syntax/xml')).androidPreferences(text);
  preferences.delete('tokenOrder');
  const content = [...preferences.values()].map(parseJson);
  return { ...readEntries(content, TOKEN, draftOfToken), content };
}
