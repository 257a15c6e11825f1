import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app } from 'electron';

export type OpenedItem = { link: string } | { path: string };

/** Links and backups that the system has asked Sparekey to open, and that wait to be previewed. */
export interface OpenedItems {
  waiting: OpenedItem[];
  /** Also called when a second start brings nothing. */
  onArrival?: () => void;
}

function itemsIn(args: readonly string[], folder: string): OpenedItem[] {
  return args.flatMap((arg): OpenedItem[] => {
    if (/^otpauth(-migration)?:/i.test(arg)) return [{ link: arg }];
    if (!/\.sparekey$/i.test(arg) || arg.startsWith('-')) return [];
    return [{ path: arg.startsWith('file:///') ? fileURLToPath(arg) : resolve(folder, arg) }];
  });
}

/** Must run before the app is ready, or macOS's first events are missed. */
export function watchForOpenedItems(): OpenedItems {
  const items: OpenedItems = { waiting: itemsIn(process.argv.slice(1), process.cwd()) };
  const arrive = (args: readonly string[], folder: string): void => {
    items.waiting.push(...itemsIn(args, folder));
    items.onArrival?.();
  };
  app.on('second-instance', (_event, args, folder) => arrive(args.slice(1), folder));
  const fromMacOs = (event: Electron.Event, item: string): void => {
    event.preventDefault();
    arrive([item], '/');
  };
  app.on('open-url', fromMacOs).on('open-file', fromMacOs);
  return items;
}
