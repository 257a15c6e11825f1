import { createReadStream } from 'node:fs';
import fs from 'node:fs/promises';
import { onDisk } from './disk-errors';
import { download, takesNoSpace } from './evicted-files';
import { LIMITS } from '../limits';
import type { Message } from '../../messages/message';
import { Refusal } from '../refusal';

export function checkFileSize(size: number): void {
  if (size <= LIMITS.fileBytes) return;
  throw new Refusal({ kind: 'disk.inputTooLarge', mebibytes: LIMITS.fileBytes / 2 ** 20 });
}

/** Reads a file that the user named, within the size limit. Pipes work too. A refusal calls it by `name`. */
export function readInputFile(path: string, name: string | Message = path): Promise<Uint8Array> {
  return onDisk({ kind: 'couldNot.read', path: name }, async () => {
    const stats = await fs.stat(path);
    checkFileSize(stats.size);
    if (!stats.isFile()) return readInputStream(createReadStream(path));
    if (takesNoSpace(stats) && !(await download(path)))
      throw new Refusal({ kind: 'disk.notDownloaded', path: name });
    return fs.readFile(path);
  });
}

export async function readInputStream(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    checkFileSize((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
