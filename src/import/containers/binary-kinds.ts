import { isUtf8 } from 'node:buffer';
import type { Message } from '../../messages/message';
import { startsWith, type Source } from '../source';

const SIGNATURES: [signatures: string[], explanation: Message][] = [
  [
    ['\x1f\x8b\x08', '7z\xbc\xaf', 'Rar!', '\xfd7zXZ', 'BZh', '\x28\xb5\x2f\xfd'],
    { kind: 'unreadable.otherArchive' },
  ],
  [
    ['\x7fELF', 'MZ\x90\0', '\xcf\xfa\xed\xfe', '\xca\xfe\xba\xbe', '\0asm', 'wOFF', 'wOF2'],
    { kind: 'unreadable.programOrMedia' },
  ],
  [
    ['ID3', 'OggS', 'fLaC', 'RIFF', '\x1a\x45\xdf\xa3', '\x89PNG', '\xff\xd8\xff', 'GIF8', 'II*\0', 'MM\0*'],
    { kind: 'unreadable.programOrMedia' },
  ],
  [['Salted__', 'age-encryption.org/'], { kind: 'unreadable.otherEncryption' }],
  [['SQLite format 3'], { kind: 'unreadable.databaseWithoutSecrets' }],
  [['PK\x03\x04', 'PK\x05\x06'], { kind: 'unreadable.archiveWithoutExport' }],
  [['PWS3'], { kind: 'unreadable.passwordSafe' }],
  [['ANDROID BACKUP'], { kind: 'unreadable.androidBackup' }],
  [['kych'], { kind: 'unreadable.keychain' }],
  [['bplist00'], { kind: 'unreadable.propertyList' }],
  [['var profile=', 'ld({', 'loadFolders(', 'OPCLDAT'], { kind: 'unreadable.onePasswordVault' }],
  [['\xd0\xcf\x11\xe0', '{\\rtf'], { kind: 'unreadable.officeDocument' }],
];

/** Why a file of a well-known kind is no export. */
export function explainKnownKind(source: Source): Message | undefined {
  if (source.bytes.toString('latin1', 4, 8) === 'ftyp') return { kind: 'unreadable.programOrMedia' };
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
