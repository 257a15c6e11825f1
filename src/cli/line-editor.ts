// Unlike node:readline, this one edits the line whatever TERM says.
import { createInterface, type Interface } from 'node:readline/promises';
import { PassThrough, Writable } from 'node:stream';

/** Applies backspace, Ctrl-U, the arrows and the other editing keys, and shows nothing. */
export function hiddenEditor(input: NodeJS.ReadableStream): Interface {
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  return createInterface({ input, output, terminal: true, historySize: 0 });
}

/** The line that these keystrokes leave. */
export function replay(keystrokes: string): string {
  const input = new PassThrough();
  const editor = hiddenEditor(input);
  // With no listener, Ctrl-Z would suspend the process a second time.
  editor.on('SIGTSTP', () => undefined);
  // One at a time: given several at once, readline puts them at the end of the line and not at the cursor.
  for (const key of keystrokes) input.emit('data', key);
  const { line } = editor;
  editor.close();
  return line;
}
