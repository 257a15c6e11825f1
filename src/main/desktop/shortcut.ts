import { globalShortcut } from 'electron';

/** Makes `accelerator` the only global shortcut. False when the system or another program has it. */
export function setGlobalShortcut(accelerator: string, action: () => void): boolean {
  globalShortcut.unregisterAll();
  try {
    return accelerator === '' || globalShortcut.register(accelerator, action);
  } catch {
    return false;
  }
}
