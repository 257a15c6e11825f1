// Duo Mobile's accounts.json, from a rooted phone.
import * as z from 'zod';
import type { RawImport } from '../raw-import';
import { readEntries } from './entries';
import { keyNumber, keyText, label, list, part } from './fields';
import type { Source } from '../source';

const ENTRY = z.object({ name: label, otpGenerator: part({ otpSecret: keyText, counter: keyNumber }) });

export function read({ json }: Source): RawImport {
  return readEntries(list.parse(json), ENTRY, ({ name, otpGenerator: generator }) => ({
    name,
    secret: generator?.otpSecret,
    type: (generator?.counter ?? undefined) === undefined ? 'totp' : 'hotp',
    counter: generator?.counter,
    problem: generator ? undefined : { kind: 'entry.duoPushOnly' },
  }));
}
