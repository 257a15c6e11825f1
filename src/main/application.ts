import { basename } from 'node:path';
import type { BrowserWindow } from 'electron';
import { readInputFile } from '../base/read-input';
import type { Handlers } from '../bridge/contract';
import type { Input } from '../transfer/pending-import';
import { readClockCorrection } from '../store/clock-correction';
import { warmUp } from '../vault/warm-up';
import { serveBridge } from './bridge-server';
import { Desktop } from './desktop/desktop';
import { accountHandlers } from './handlers/accounts';
import { backupHandlers } from './handlers/backups';
import { exportHandlers } from './handlers/exports';
import { importHandlers } from './handlers/imports';
import { keyHandlers } from './handlers/keys';
import { moveHandlers } from './handlers/move';
import type { OpenedItem, OpenedItems } from './desktop/opened-items';
import { bringForward } from './desktop/window';
import { words } from './wording';

export async function runApplication(
  window: BrowserWindow,
  home: string,
  opened: OpenedItems,
): Promise<void> {
  const desktop = new Desktop(window, home);
  const handlers = prepare(desktop, opened);
  serveBridge(window, handlers);
  await handlers;
}

async function prepare(desktop: Desktop, opened: OpenedItems): Promise<Handlers> {
  const { session } = desktop;
  desktop.clockCorrection = await readClockCorrection(session.place.home).catch(() => 0);
  await session.lookForVault();

  desktop.onUnlock = () => previewOpenedItems(desktop, opened);
  opened.onArrival = () => {
    bringForward(desktop.window);
    previewOpenedItems(desktop, opened);
  };
  previewOpenedItems(desktop, opened);
  desktop.announce();

  return {
    appState: () => desktop.state,
    setPreferences: (changes) => desktop.changePreferences(changes),
    async firstScreenShown() {
      // Whatever can wait is done while the password is being typed.
      await Promise.all([desktop.joinDesktop(), warmUp()]);
    },
    activity: () => desktop.lockTriggers.noteActivity(),
    stepAside: () => desktop.stepAside(),
    ...keyHandlers(desktop),
    ...accountHandlers(desktop),
    ...importHandlers(desktop),
    ...backupHandlers(desktop),
    ...exportHandlers(desktop),
    ...moveHandlers(desktop),
  };
}

/** An opened link or backup only ever leads to a preview, and waits while the app is locked. */
function previewOpenedItems(desktop: Desktop, { waiting }: OpenedItems): void {
  const { session } = desktop;
  if (session.stage === 'unlocked' && waiting.length > 0) {
    session.unlocked.import.add(waiting.splice(0).map(asInput)).catch(() => undefined);
  }
  const backup = waiting.find((item) => 'path' in item);
  if (session.stage === 'first-run' && backup) {
    waiting.splice(waiting.indexOf(backup), 1);
    session.chosenBackup = backup.path;
    desktop.offeredBackup = basename(backup.path);
    desktop.announce();
  }
}

function asInput(item: OpenedItem): Input {
  return 'link' in item
    ? { name: words.source.link, load: () => Promise.resolve(Buffer.from(item.link)) }
    : { name: basename(item.path), load: () => readInputFile(item.path) };
}
