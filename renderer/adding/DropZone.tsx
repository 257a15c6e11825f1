import { ScanQrCode } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Refused } from '../bridge';
import { useWindowEvent } from '../hooks/use-window-event';
import { adding as words } from '../wording/adding';
import type { Importer } from './use-import';

const MAX_FILES = 2_000;
const SYSTEM_FILE = /^(\.|thumbs\.db$|desktop\.ini$)/i;
const ACCOUNT_LINK = /(otpauth(-migration)?|steam|motp):\/\//i;

const textAsFile = (text: string): Promise<File[]> => Promise.resolve([new File([text], words.pastedText)]);

async function collect(entry: FileSystemEntry, files: File[]): Promise<void> {
  if (files.length > MAX_FILES) throw new Refused(words.tooManyFiles(MAX_FILES));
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
async function filesIn(transfer: DataTransfer): Promise<File[]> {
  const items = Array.from(transfer.items).map((item) => ({
    file: item.getAsFile(),
    entry: item.webkitGetAsEntry(),
  }));
  const files: File[] = [];
  for (const { file, entry } of items) {
    if (entry?.isDirectory) await collect(entry, files);
    else if (file) files.push(file);
  }
  if (files.length === 0) throw new Refused(words.emptyFolder);
  return files;
}

/** Takes what is dropped or pasted anywhere in the window. */
export function DropZone({ importer }: { importer: Importer }): VNode | null {
  const [depth, setDepth] = useState(0);
  useWindowEvent(
    'dragenter',
    ({ dataTransfer }) => dataTransfer?.types.includes('Files') && setDepth((now) => now + 1),
  );
  useWindowEvent('dragleave', () => setDepth((now) => Math.max(0, now - 1)));

  const take = (event: Event, transfer: DataTransfer | null): void => {
    if (!transfer) return;
    const text = transfer.getData('text/plain');
    const { target } = event;
    const freeText =
      target instanceof HTMLTextAreaElement ||
      (target instanceof HTMLInputElement && target.type === 'password');
    const inField = freeText || target instanceof HTMLInputElement;
    if (transfer.files.length > 0) importer.addFiles(filesIn(transfer));
    else if (inField ? !freeText && ACCOUNT_LINK.test(text) : text.trim() !== '')
      importer.addFiles(textAsFile(text));
    else return;
    event.preventDefault();
  };
  useWindowEvent('paste', (event) => take(event, event.clipboardData));
  useWindowEvent('drop', (event) => {
    setDepth(0);
    take(event, event.dataTransfer);
  });

  if (depth === 0) return null;
  return (
    <div class="drop-zone" aria-hidden>
      <ScanQrCode />
      {words.dropHere}
    </div>
  );
}
