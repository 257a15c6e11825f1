import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app } from 'electron';

export type OpenedItem = { link: string } | { path: string };

function itemsIn(args: readonly string[], folder: string): OpenedItem[] {
  return args.flatMap((arg): OpenedItem[] => {
    if (/^otpauth(-migration)?:/i.test(arg)) return [{ link: arg }];
    if (!/\.sparekey$/i.test(arg) || arg.startsWith('-')) return [];
    return [{ path: arg.startsWith('file:///') ? fileURLToPath(arg) : resolve(folder, arg) }];
  });
}

/** Links and backups that the system has asked Sparekey to open, and that wait to be previewed. */
export class OpenedItems {
  readonly #waiting = itemsIn(process.argv.slice(1), process.cwd());
  readonly #listeners: ((args: readonly string[]) => void)[] = [];

  /** Must run before the app is ready, or macOS's first events are missed. */
  constructor() {
    app.on('second-instance', (_event, args, folder) => this.#add(args.slice(1), folder));
    const fromMacOs = (event: Electron.Event, item: string): void => {
      event.preventDefault();
      this.#add([item], '/');
    };
    app.on('open-url', fromMacOs).on('open-file', fromMacOs);
  }

  /** The listener is also called when a second start brings nothing, and gets its arguments. */
  onOpen(listener: (args: readonly string[]) => void): void {
    this.#listeners.push(listener);
  }

  takeAll(): OpenedItem[] {
    return this.#waiting.splice(0);
  }

  /** The path of the first backup that waits. */
  takeBackup(): string | undefined {
    const backup = this.#waiting.find((item) => 'path' in item);
    if (backup) this.#waiting.splice(this.#waiting.indexOf(backup), 1);
    return backup?.path;
  }

  #add(args: readonly string[], folder: string): void {
    this.#waiting.push(...itemsIn(args, folder));
    for (const listener of this.#listeners) listener(args);
  }
}
