// Everything that differs between the Electron in package.json and the older fallback runtime.
import * as electron from 'electron';
import { devDependencies } from '../../package.json';

const major = (version: string): number => Number(/\d+/.exec(version)?.[0]);

export const outdatedRuntime = major(process.versions.electron) < major(devDependencies.electron);

/** Raw formats by which clipboard managers and clipboard history know to leave an entry alone. */
const CONCEALING: Partial<Record<NodeJS.Platform, Record<string, string>>> = {
  darwin: { 'org.nspasteboard.ConcealedType': '1' },
  win32: { ExcludeClipboardContentFromMonitorProcessing: '1' },
  linux: { 'x-kde-passwordManagerHint': 'secret' },
};

/** Only since Electron 44 can text and a raw format be on the clipboard together. */
export async function writeConcealed(text: string): Promise<void> {
  if (major(process.versions.electron) >= 44) {
    const marks = Object.entries(CONCEALING[process.platform] ?? {}).map(
      ([format, value]) =>
        [`electron application/osclipboard;format="${format}"`, new Blob([value])] as const,
    );
    try {
      await electron.clipboard.write([
        new electron.ClipboardItem({ 'text/plain': text, ...Object.fromEntries(marks) }),
      ]);
      return;
    } catch {
      // An unmarked code is better than none.
    }
  }
  await electron.clipboard.writeText(text);
}
