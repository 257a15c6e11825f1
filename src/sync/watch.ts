import { watch, type FSWatcher } from 'node:fs';
import { parseSyncName } from './folder';

// Network drives send no events, and a folder that was away has no watcher.
const POLL_EVERY = 20_000;
// A service writes a file in several steps.
const SETTLES_IN = 200;

/** Calls `look` soon after another computer's file in the folder changes, and now and then in any case. Returns the way to stop. */
export function watchSyncFolder(
  folder: string,
  ownId: () => string | undefined,
  look: () => void,
): () => void {
  let watcher: FSWatcher | undefined;
  let soon: NodeJS.Timeout | undefined;
  try {
    watcher = watch(folder, (_event, name) => {
      if (name !== null && [undefined, ownId()].includes(parseSyncName(name)?.computerId)) return;
      clearTimeout(soon);
      soon = setTimeout(look, SETTLES_IN);
    }).on('error', () => undefined);
  } catch {
    // Polling is left.
  }
  const polling = setInterval(look, POLL_EVERY);
  return () => {
    watcher?.close();
    clearTimeout(soon);
    clearInterval(polling);
  };
}
