import { basename, join } from 'node:path';
import { app, dialog, type BrowserWindow } from 'electron';
import type { Export } from '../../transfer/export';
import { words } from '../wording';

const OPEN_PROPERTIES = {
  file: ['openFile'],
  files: ['openFile', 'multiSelections'],
  folder: ['openDirectory', 'createDirectory'],
} as const;

/** The system's dialogs for opening and saving, over one window. */
export class FileDialogs {
  constructor(
    private readonly window: BrowserWindow,
    private readonly home: string,
  ) {}

  /** The chosen paths; none when cancelled. */
  async choosePaths(title: string, kind: keyof typeof OPEN_PROPERTIES): Promise<string[]> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, {
      title,
      message: title,
      properties: [...OPEN_PROPERTIES[kind], 'dontAddToRecent'],
    });
    return canceled ? [] : filePaths;
  }

  /** The dialog has already asked about overwriting when this returns a path. */
  async chooseSavePath(name: string): Promise<string | undefined> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      title: words.dialog.save,
      defaultPath: join(app.getPath('documents'), name),
      properties: ['createDirectory', 'showOverwriteConfirmation', 'dontAddToRecent'],
    });
    return canceled || !filePath ? undefined : filePath;
  }

  /** Asks where, and only then makes and writes the content. Returns the name chosen, or null when cancelled. */
  async saveAs(suggestedName: string, makeContent: () => Promise<Export['output']>): Promise<string | null> {
    const path = await this.chooseSavePath(suggestedName);
    if (!path) return null;
    const { saveExport } = await import('../../transfer/export');
    await saveExport(path, await makeContent(), this.home, true);
    return basename(path);
  }
}

export const today = (): string => new Date().toISOString().slice(0, 10);
