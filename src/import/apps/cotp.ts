import * as z from 'zod';
import { motpSecret } from '../../otp/uri';
import type { RawImport } from '../raw-import';
import { readEntries } from './entries';
import { keyNumber, keyText, label, list, pin } from './fields';
import type { Source } from '../source';

const ELEMENT = z.object({
  type: keyText,
  type_: keyText,
  issuer: label,
  label,
  secret: keyText,
  algorithm: keyText,
  digits: keyNumber,
  period: keyNumber,
  counter: keyNumber,
  pin,
});

export function read({ json }: Source): RawImport {
  return readEntries(z.object({ elements: list }).parse(json).elements, ELEMENT, ({ secret, ...element }) => {
    const type = element.type ?? element.type_;
    return {
      ...element,
      type,
      name: element.label,
      ...(type?.toLowerCase() === 'motp' ? motpSecret(secret ?? '') : { secret }),
    };
  });
}
