import { join } from 'node:path';
import { app, dialog, type BrowserWindow } from 'electron';
import { words } from '../wording';

/** The chosen paths; none when cancelled. */
export async function choosePaths(
  window: BrowserWindow,
  title: string,
  kind: 'file' | 'files' | 'folder',
): Promise<string[]> {
  const properties = {
    file: ['openFile'],
    files: ['openFile', 'multiSelections'],
    folder: ['openDirectory', 'createDirectory'],
  } as const;
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title,
    message: title,
    properties: [...properties[kind], 'dontAddToRecent'],
  });
  return canceled ? [] : filePaths;
}

/** The dialog has already asked about overwriting when this returns a path. */
export async function chooseSavePath(window: BrowserWindow, name: string): Promise<string | undefined> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title: words.dialog.save,
    defaultPath: join(app.getPath('documents'), name),
    properties: ['createDirectory', 'showOverwriteConfirmation', 'dontAddToRecent'],
  });
  return canceled || !filePath ? undefined : filePath;
}

export const today = (): string => new Date().toISOString().slice(0, 10);
