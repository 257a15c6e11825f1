import { openSync } from 'node:fs';
import type { Key } from 'node:readline';
import { ReadStream } from 'node:tty';
import { hiddenEditor } from './line-editor';
import { terminalSafe } from './output';

export interface TypedLine {
  /** Every keystroke, as the terminal sent it. */
  bytes: Uint8Array;
  /** Read as UTF-8 and edited by readline as it arrived. */
  edited: string;
  /** Read as UTF-8, with control characters kept and escape sequences dropped. */
  unedited: string;
}

// Alt-Enter, which is Escape and a line end, does not end the line.
// eslint-disable-next-line no-control-regex
const FIRST_LINE = /^((?:\x1b[\r\n]|[^\r\n])*)\r?\n?/;

// Lines that were typed or pasted ahead of their question.
const typedAhead: TypedLine[] = [];

/** Standard input may be carrying a file, and then the terminal is opened on its own. */
function openTerminal(): ReadStream | undefined {
  if (process.stdin.isTTY) return process.stdin;
  if (!process.stderr.isTTY) return undefined;
  try {
    return new ReadStream(openSync(process.platform === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty', 'r+'));
  } catch {
    return undefined;
  }
}

/** Records what the editor is about to consume, a line at a time. */
function recordKeystrokes(input: ReadStream): { takeLine: (edited: string) => TypedLine; stop: () => void } {
  // One character for each byte.
  let pending = '';
  let unedited = '';
  const onData = (chunk: Buffer): void => {
    pending += chunk.toString('latin1');
  };
  const onKey = (text: string | undefined, { name = '', sequence = '' }: Key): void => {
    // Only the pause after it tells the Escape key from the start of a sequence, and a replay has no pauses.
    if (name === 'escape' && pending.endsWith(sequence)) pending = pending.slice(0, -sequence.length);
    if (!['return', 'enter', 'escape'].includes(name)) unedited += text ?? '';
  };
  input.prependListener('data', onData).prependListener('keypress', onKey);
  return {
    takeLine(edited) {
      const [whole = '', keystrokes = ''] = FIRST_LINE.exec(pending) ?? [];
      const line = { bytes: Buffer.from(keystrokes, 'latin1'), edited, unedited };
      [pending, unedited] = [pending.slice(whole.length), ''];
      return line;
    },
    stop: () => input.off('data', onData).off('keypress', onKey),
  };
}

/** Reads a line without showing it. Undefined when there is no terminal or its input has ended. */
export async function askHidden(question: string): Promise<TypedLine | undefined> {
  if (typedAhead.length > 0) return typedAhead.shift();
  const input = openTerminal();
  if (!input) return undefined;
  const editor = hiddenEditor(input);
  const recording = recordKeystrokes(input);
  process.stderr.write(`${terminalSafe(question)}: `);
  await new Promise<void>((resolve) => {
    editor.on('line', (line) => {
      typedAhead.push(recording.takeLine(line));
      resolve();
    });
    editor.on('close', resolve);
    editor.on('SIGINT', () => {
      editor.close();
      process.stderr.write('\n');
      process.exit(130);
    });
  });
  recording.stop();
  editor.close();
  if (input !== process.stdin) input.destroy();
  process.stderr.write('\n');
  return typedAhead.shift();
}
