// Stands in for the parts of Electron that the handlers reach.
import { tmpdir } from 'node:os';
import { vi } from 'vitest';

let copied = '';

export const clipboard = { writeText: (text) => (copied = text), readText: () => copied };

export const app = { getPath: tmpdir };

export const dialog = { showOpenDialog: vi.fn(), showSaveDialog: vi.fn(), showMessageBox: vi.fn() };

export const willOpen = (...filePaths) =>
  dialog.showOpenDialog.mockResolvedValueOnce({ canceled: filePaths.length === 0, filePaths });

export const willSave = (filePath) => dialog.showSaveDialog.mockResolvedValueOnce({ filePath });

export const willAnswer = (agrees) =>
  dialog.showMessageBox.mockResolvedValueOnce({ response: Number(agrees) });
