import { readFileSync } from 'node:fs';
import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from '@zip.js/zip.js';
import fc from 'fast-check';
import { Refusal } from '../../src/base/refusal';
import { readExport } from '../../src/import/read';
import { ALGORITHMS, makeAccount } from '../../src/otp/account';
import { inEnglish } from '../support/english';

export const A = 'ONYGC4TFNNSXSLKB';
export const B = 'ONYGC4TFNNSXSLKC';
export const C = 'ONYGC4TFNNSXSLKD';
/** The bytes of A, which spell "sparekey-A". */
export const A_BYTES = Buffer.from('sparekey-A');
export const YANDEX = 'ONYGC4TFNNSXSLLUMVZXILJRGY';

export const account = (fields = {}) => makeAccount({ secret: A, issuer: 'Acme', name: 'ann', ...fields });
export const fixture = (name) => readFileSync(new URL(`../fixtures/formats/${name}`, import.meta.url));

/** Text and bytes are read as they are, anything else as JSON. */
export const toBytes = (input) =>
  input instanceof Uint8Array
    ? input
    : Buffer.from(typeof input === 'string' ? input : JSON.stringify(input));
export const read = (input, password?) => readExport(toBytes(input), password).then(inEnglish);

export async function zipOf(files) {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false });
  for (const [name, content] of Object.entries(files))
    await writer.add(name, new Uint8ArrayReader(new Uint8Array(toBytes(content))));
  return Buffer.from(await writer.close());
}

export const link = (secret, more = '') => `otpauth://totp/Acme:ann?secret=${secret}${more}`;

export const keePassEntry = (fields, inner = '') =>
  `<Entry>${Object.entries({ Title: 'Acme', UserName: 'ann', Password: 'hunter2', ...fields })
    .map(
      ([key, value]) => `<String><Key>${key}</Key><Value>${value.replaceAll('&', '&amp;')}</Value></String>`,
    )
    .join('')}${inner}</Entry>`;

export async function refusalOf(input, password?) {
  const outcome = await read(input, password).catch((error) => error);
  if (outcome instanceof Refusal) return outcome;
  throw new Error(`Not refused: ${JSON.stringify(outcome)}`);
}

const awkwardLabel = fc.oneof(
  fc.string({ unit: 'grapheme', maxLength: 12 }),
  fc
    .array(fc.constantFrom(...':/?#&=%+,;"<>\n\t ', 'a', '%3A', '&amp;', 'Steam', 'secret=', 'otpauth://'), {
      maxLength: 6,
    })
    .map((pieces) => pieces.join('')),
  fc.constantFrom('', 'Steam', 'a', 'a:a'),
);

export const anyAccount = fc
  .record({
    type: fc.constantFrom('totp', 'totp', 'hotp', 'steam', 'motp', 'yandex'),
    secret: fc.uint8Array({ minLength: 16, maxLength: 64 }),
    algorithm: fc.constantFrom(...ALGORITHMS),
    digits: fc.integer({ min: 5, max: 10 }),
    period: fc.oneof(fc.constant(30), fc.integer({ min: 1, max: 86_400 })),
    counter: fc.maxSafeNat(),
    pin: fc.oneof(fc.stringMatching(/^\d{4,16}$/), fc.constant('a+b &%')),
    issuer: awkwardLabel,
    name: awkwardLabel,
  })
  .map(makeAccount);
