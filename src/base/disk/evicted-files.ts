// Reading a file that a cloud service has evicted makes the system fetch it, and offline that can block for good. Node
// cannot call a read off, and cannot even exit during one, so another process does the waiting.
import type { Stats } from 'node:fs';
import { dirname } from 'node:path';
import { readerCommand } from './platform';

const WAIT = 10_000;
const STOP_AFTER = 120_000;
// One may be a bad file; two mean that the service is out of reach.
const MOST_STALLED = 2;
// NTFS keeps a smaller file in its index, where it takes no block. No vault is that small.
const BLOCK = 512;

/** Downloads that nobody waits for any longer. They go on, so that a slow one is there at the next try. */
const stalled = new Set<string>();

/** True of an evicted file, but also of every file where the file system does not count blocks. */
export const takesNoSpace = ({ size, blocks }: Stats): boolean => size >= BLOCK && blocks === 0;

/** Gives the system ten seconds to fetch a file. False if it has not come, so that reading it might block. */
export async function download(path: string): Promise<boolean> {
  const command = readerCommand(
    process.platform,
    'electron' in process.versions ? undefined : process.execPath,
  );
  if (!command) return true;
  const stalledBeside = [...stalled].filter((other) => dirname(other) === dirname(path));
  if (stalled.has(path) || stalledBeside.length >= MOST_STALLED) return false;

  const { spawn } = await import('node:child_process');
  const [program, ...args] = command;
  const reader = spawn(program, [...args, path], { stdio: 'ignore', windowsHide: true });
  const stop = (): void => void reader.kill('SIGKILL');
  process.once('exit', stop);
  return new Promise((resolve) => {
    let timer = setTimeout(() => {
      stalled.add(path);
      reader.unref();
      timer = setTimeout(stop, STOP_AFTER).unref();
      resolve(false);
    }, WAIT);
    const end = (mayRead: boolean): void => {
      clearTimeout(timer);
      process.off('exit', stop);
      stalled.delete(path);
      resolve(mayRead);
    };
    // With no such program, the ordinary read is all there is.
    reader.on('error', () => end(true)).on('exit', (status) => end(status === 0));
  });
}
