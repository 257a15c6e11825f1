import { createReadStream } from 'node:fs';
import fs from 'node:fs/promises';
import { onDisk } from './disk-errors';
import { download, takesNoSpace } from './evicted-files';
import { LIMITS } from '../limits';
import { Refusal } from '../refusal';

export function checkFileSize(size: number): void {
  if (size <= LIMITS.fileBytes) return;
  throw new Refusal(`The file is larger than ${LIMITS.fileBytes / 2 ** 20} MiB; use a smaller one.`);
}

/** Reads a file that the user named, within the size limit. Pipes work too. */
export function readInputFile(path: string): Promise<Uint8Array> {
  return onDisk(`read ${path}`, async () => {
    const stats = await fs.stat(path);
    checkFileSize(stats.size);
    if (!stats.isFile()) return readInputStream(createReadStream(path));
    if (takesNoSpace(stats) && !(await download(path)))
      throw new Refusal(`${path} is in the cloud but not downloaded; go online, download it, and try again.`);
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
