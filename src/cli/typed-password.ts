import { replay } from './line-editor';
import { strayCharacterIn, type PasswordInput } from './password-input';
import type { TypedLine } from './prompt';
import { decode, WESTERN } from './text-encodings';

/** The encoding that the locale names, as in de_DE.ISO-8859-15@euro, unless that is UTF-8. */
function legacyEncoding(): string | undefined {
  // Node gets UTF-8 from a Windows console whatever its code page.
  if (process.platform === 'win32') return undefined;
  const { LC_ALL, LC_CTYPE, LANG } = process.env;
  const name = /\.([^@]+)/.exec([LC_ALL, LC_CTYPE, LANG].find(Boolean) ?? '')?.[1];
  return name === undefined || /^utf-?8$/i.test(name) ? undefined : name.replace(/^euc-?/i, 'euc-');
}

export function passwordTyped({ bytes, edited, unedited }: TypedLine): PasswordInput {
  const encoding = legacyEncoding();
  const isAscii = bytes.every((byte) => byte < 0x80);
  const isUtf8 = isAscii || (encoding === undefined && decode(bytes, 'utf-8') !== undefined);
  const keystrokes = decode(bytes, isUtf8 ? 'utf-8' : (encoding ?? WESTERN)) ?? decode(bytes, WESTERN);
  const first = keystrokes === undefined ? edited : replay(keystrokes);
  // Version 0.1.0 read every terminal as UTF-8, and with TERM=dumb it kept the editing keys.
  const readings = [first, ...new Set([edited, unedited].filter((reading) => reading !== first))] as const;
  if (!isUtf8) return { readings, doubt: { kind: 'cli.terminalNotUtf8' }, guessed: true };
  const stray = strayCharacterIn(first);
  return { readings, doubt: stray && { kind: 'cli.strayInTypedPassword', stray } };
}
