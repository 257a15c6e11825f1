import { Refused } from '../bridge';

const MAX_FILES = 2_000;
// Larger files are refused by their size alone, without being read.
const MAX_FILE_BYTES = 64 * 2 ** 20;
const SYSTEM_FILE = /^(\.|thumbs\.db$|desktop\.ini$)/i;

export interface DroppedFile {
  name: string;
  size: number;
  /** Empty if the file is too large or cannot be read, which the main process tells by `size`. */
  read: () => Promise<Uint8Array<ArrayBuffer>>;
}

export function asDropped(file: File): DroppedFile {
  const nothing = new ArrayBuffer(0);
  const { name, size } = file;
  return {
    name,
    size,
    read: async () =>
      new Uint8Array(size > MAX_FILE_BYTES ? nothing : await file.arrayBuffer().catch(() => nothing)),
  };
}

/** Reads now what memory allows: a screenshot tool's temporary file may be gone by the unlock. */
export function readAhead(files: readonly DroppedFile[]): DroppedFile[] {
  let room = MAX_FILE_BYTES;
  return files.map((file) => {
    if (file.size > room) return file;
    room -= file.size;
    const bytes = file.read();
    return { ...file, read: () => bytes };
  });
}

async function collect(entry: FileSystemEntry, files: File[]): Promise<void> {
  if (files.length > MAX_FILES) throw new Refused({ kind: 'ui.dropping.tooManyFiles', most: MAX_FILES });
  if (entry.isFile) {
    files.push(
      await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
    );
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const nextBatch = (): Promise<FileSystemEntry[]> =>
    new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let batch = await nextBatch(); batch.length > 0; batch = await nextBatch()) {
    for (const child of batch) if (!SYSTEM_FILE.test(child.name)) await collect(child, files);
  }
}

/** Must be called during the event: the items are gone once it has ended. */
export async function filesIn(transfer: DataTransfer): Promise<DroppedFile[]> {
  const items = Array.from(transfer.items).map((item) => ({
    file: item.getAsFile(),
    entry: item.webkitGetAsEntry(),
  }));
  const files: File[] = [];
  for (const { file, entry } of items) {
    if (entry?.isDirectory) await collect(entry, files);
    else if (file) files.push(file);
  }
  if (files.length === 0) throw new Refused({ kind: 'ui.dropping.emptyFolder' });
  return files.map(asDropped);
}
