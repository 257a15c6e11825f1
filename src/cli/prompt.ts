import { openSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { ReadStream } from 'node:tty';
import { terminalSafe } from './output';

// Lines that were typed or pasted ahead of their question.
const typedAhead: string[] = [];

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

/** Reads a line without showing it. Undefined when there is no terminal or its input has ended. */
export async function askHidden(question: string): Promise<string | undefined> {
  if (typedAhead.length > 0) return typedAhead.shift();
  const input = openTerminal();
  if (!input) return undefined;
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input, output, terminal: true, historySize: 0 });
  process.stderr.write(`${terminalSafe(question)}: `);
  await new Promise<void>((resolve) => {
    reader.on('line', (line) => {
      typedAhead.push(line);
      resolve();
    });
    reader.on('close', resolve);
    reader.on('SIGINT', () => {
      reader.close();
      process.stderr.write('\n');
      process.exit(130);
    });
  });
  reader.close();
  if (input !== process.stdin) input.destroy();
  process.stderr.write('\n');
  return typedAhead.shift();
}
