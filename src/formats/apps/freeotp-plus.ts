import * as z from 'zod';
import type { Draft } from '../../otp/uri';
import type { Format } from '../format';
import { readEntries } from '../input/entries';
import { hasFields, keyNumber, keyText, label, list, listsEntriesWith, signedBytes } from '../input/fields';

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

export const freeOtpPlus: Format = {
  name: 'FreeOTP+',
  recognises: ({ json }) =>
    hasFields(json, 'tokens') && ('tokenOrder' in json || listsEntriesWith(json.tokens, 'algo')),
  read: ({ json }) => readEntries(z.object({ tokens: list }).parse(json).tokens, TOKEN, draftOfToken),
};

export function draftOfToken(token: z.infer<typeof TOKEN>): Draft {
  return {
    ...token,
    secret: token.secret,
    issuer: token.issuerExt,
    name: token.label,
    algorithm: token.algo,
  };
}
