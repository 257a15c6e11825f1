import { isUtf8 } from 'node:buffer';
import { startsWith, type Source } from '../source';

const UNPACK =
  'This is an archive of a kind that Sparekey does not open; unpack it and import the files inside.';
const NO_EXPORT =
  'This is a program or a media file, not an export; choose the file that your authenticator wrote.';
const DECRYPT = 'This file was encrypted with another tool; decrypt it there and import the result.';

const SIGNATURES: [signatures: string[], explanation: string][] = [
  [['\x1f\x8b\x08', '7z\xbc\xaf', 'Rar!', '\xfd7zXZ', 'BZh', '\x28\xb5\x2f\xfd'], UNPACK],
  [['\x7fELF', 'MZ\x90\0', '\xcf\xfa\xed\xfe', '\xca\xfe\xba\xbe', '\0asm', 'wOFF', 'wOF2'], NO_EXPORT],
  [
    ['ID3', 'OggS', 'fLaC', 'RIFF', '\x1a\x45\xdf\xa3', '\x89PNG', '\xff\xd8\xff', 'GIF8', 'II*\0', 'MM\0*'],
    NO_EXPORT,
  ],
  [['Salted__', 'age-encryption.org/'], DECRYPT],
  [
    ['SQLite format 3'],
    "This is a database in which Sparekey finds no secret; use its app's export function and import that file.",
  ],
  [
    ['PK\x03\x04', 'PK\x05\x06'],
    'The archive holds no export that Sparekey knows, and no picture of an account’s QR code.',
  ],
  [['PWS3'], 'This is a Password Safe database; export it from Password Safe as XML or plain text.'],
  [
    ['ANDROID BACKUP'],
    "This is a backup of a whole Android phone or app; use the authenticator's own export.",
  ],
  [['kych'], "This is a keychain of macOS; export from Apple's Passwords app as CSV."],
  [['bplist00'], "This is an Apple property list; use its app's export function and import that file."],
  [
    ['var profile=', 'ld({', 'loadFolders(', 'OPCLDAT'],
    'This is part of an encrypted 1Password vault; export from 1Password as 1PUX.',
  ],
  [
    ['\xd0\xcf\x11\xe0', '{\\rtf'],
    'This is an office document; save it as plain text or CSV and import that.',
  ],
];

/** Why a file of a well-known kind is no export. */
export function explainKnownKind(source: Source): string | undefined {
  if (source.bytes.toString('latin1', 4, 8) === 'ftyp') return NO_EXPORT;
  return SIGNATURES.find(([signatures]) =>
    signatures.some((signature) => startsWith(source, signature)),
  )?.[1];
}

/** Whether the byte values are spread as evenly as a cipher's output, by Pearson's chi-squared test. */
export function looksEncrypted(bytes: Buffer): boolean {
  const sample = bytes.subarray(0, 65_536);
  const counts = new Map<number, number>();
  for (const byte of sample) counts.set(byte, (counts.get(byte) ?? 0) + 1);
  const squares = [...counts.values()].reduce((sum, count) => sum + count * count, 0);
  const chiSquared = (squares * 256) / sample.length - sample.length;
  const highShare = sample.filter((byte) => byte >= 0x80).length / sample.length;
  // Random bytes give 255, with a standard deviation of 23.
  return chiSquared < 450 && highShare > 0.2 && !isUtf8(bytes);
}
