import { test } from 'vitest';
import { fixture, toBytes } from '../import/accounts';
import { expectCleanOutcome } from '../import/damage';
import { PLAIN_SAMPLES } from '../import/samples';
import { fuzz, MILLISECONDS } from './fuzz';

const WORDS = [
  ...'\n\r\0\xff "\',;:=&?%<>[]{}\\#',
  ...[
    'otpauth://totp/',
    'otpauth-migration://offline?data=',
    'steam://',
    'secret=',
    '&encoding=hex',
    '%3F',
    '&amp;',
  ],
  ...[
    '"__proto__":',
    'constructor',
    'null',
    '1e999',
    '-1',
    '<![CDATA[',
    '<!--',
    '</p>',
    'data:text/plain,',
    'TOTP: ',
    '\n\n',
  ],
];

// Not the passwords: one that is moved into the place of a name is a name.
const SECRETS = /ONYGC4TFNNSXSLK/i;

const originals = [
  ...PLAIN_SAMPLES.map(({ file }) => ({ bytes: toBytes(file) })),
  // Without their passwords, which leaves what is parsed before the key is derived.
  ...JSON.parse(fixture('encrypted.json').toString()).map(({ file }) => ({ bytes: fixture(file) })),
];

test(
  'exports',
  () => fuzz('formats', originals, WORDS, ({ bytes }) => expectCleanOutcome(bytes, undefined, SECRETS)),
  3 * MILLISECONDS + 60_000,
);
