import { Refusal } from '../base/refusal';
import { KEY_LENGTH, keyCharacters, looksLikeRecoveryKey, recoveryKeyIn } from '../vault/keys/recovery-key';
import { hasControlCharacter, strayCharacterIn, type PasswordInput } from './password-input';
import { decode, guesses, markedEncoding, wideGuesses } from './text-encodings';

// An identity file from age-keygen has comments above the key.
const passwordLine = (text: string): string =>
  (text.startsWith('#') ? recoveryKeyIn(text) : undefined) ?? text.split(/\r|\n/, 1)[0] ?? '';

/** What the file may say, likeliest first, and whether the first is only a guess. */
function textsIn(bytes: Uint8Array): { texts: (string | undefined)[]; guessed: boolean } {
  const marked = markedEncoding(bytes);
  if (marked) {
    // Version 0.1.0 took the mark of UTF-32LE for that of UTF-16LE.
    const misread = marked === 'utf-32le' ? decode(bytes, 'utf-16le') : undefined;
    const text = decode(bytes, marked);
    return { texts: [text, misread], guessed: text === undefined };
  }
  const utf8 = decode(bytes, 'utf-8');
  if (utf8 === undefined || utf8.includes('\0')) return { texts: [...guesses(bytes), utf8], guessed: true };
  // UTF-16 outside Latin has no zero bytes until its line end, and may well be valid UTF-8.
  if (utf8.endsWith('\n')) return { texts: [utf8], guessed: false };
  const { likely } = wideGuesses(bytes);
  return hasControlCharacter(passwordLine(utf8))
    ? { texts: [...likely, utf8], guessed: likely.length > 0 }
    : { texts: [utf8, ...likely], guessed: false };
}

/** The password in the first line of a file. Throws a Refusal when the file is no text at all. */
export function passwordInFile(bytes: Uint8Array, path: string): PasswordInput {
  const { texts, guessed } = textsIn(bytes);
  const whole = texts.filter((text) => text !== undefined);
  const lines = whole.map(passwordLine);
  // A recovery key may be wrapped over several lines.
  const wrapped = whole.filter(
    (text) =>
      /\S[\r\n]+\S/.test(text) && keyCharacters(text).length === KEY_LENGTH && looksLikeRecoveryKey(text),
  );
  const [first, ...others] = new Set([...lines, ...wrapped]);
  const ambiguous = { kind: 'cli.passwordFileNotUtf8', path } as const;
  if (first === undefined) throw new Refusal(ambiguous);
  const readings = [first, ...others] as const;
  if (guessed) return { readings, doubt: ambiguous, guessed };
  const stray = strayCharacterIn(first);
  return { readings, doubt: stray && { kind: 'cli.strayInPasswordFile', path, stray } };
}
