import { basename } from 'node:path';
import type { BrowserWindow } from 'electron';
import { readInputFile } from '../base/disk/read-input';
import type { Handlers, SendEvent } from '../bridge/contract';
import { otherVaultNotice } from '../store/other-vault';
import type { Input } from '../import/pending-import';
import { serveBridge } from './bridge-server';
import { Desktop } from './desktop/desktop';
import { t } from './text';
import { FileDialogs } from './windows/dialogs';
import { notify } from './tray/notification';
import type { OpenedItem, OpenedItems } from './desktop/opened-items';
import { Palette } from './windows/palette';
import { captureScreens } from './windows/screen-capture';
import { accountHandlers } from './handlers/accounts';
import { appHandlers } from './handlers/app';
import { backupHandlers } from './handlers/backups';
import { doctorHandlers } from './handlers/doctor';
import { exportHandlers } from './handlers/exports';
import { historyHandlers } from './handlers/history';
import { importHandlers } from './handlers/imports';
import { keyHandlers } from './handlers/keys';
import { moveHandlers } from './handlers/move';
import { paletteHandlers } from './handlers/palette';
import { restoreHandlers } from './handlers/restore';
import { syncHandlers } from './handlers/sync';
import { syncSetupHandlers } from './handlers/sync-setup';
import { CodeClock } from './session/code-clock';
import { CommandLineCodes } from './session/command-line-codes';
import { Session } from './session/session';

export async function runApplication(
  window: BrowserWindow,
  home: string,
  opened: OpenedItems,
): Promise<void> {
  const palette = new Palette();
  const handlers = assemble(window, palette, home, opened);
  serveBridge({ main: window, palette: () => palette.window }, handlers);
  await handlers;
}

/** Builds the parts, ties them together, and hands each group of handlers those that it uses. */
async function assemble(
  window: BrowserWindow,
  palette: Palette,
  home: string,
  opened: OpenedItems,
): Promise<Handlers> {
  const otherVault = (await otherVaultNotice(home)) ?? null;
  const sendEvent: SendEvent = (name, payload) => desktop.sendEvent(name, payload);
  const session = new Session({ home, clock: Date.now }, sendEvent, () => {
    commandLine.follow();
    desktop.publishState();
    previewOpenedItems(session, opened);
  });
  const clock = new CodeClock(home, () => desktop.publishState());
  const desktop: Desktop = new Desktop(window, palette, session, clock, otherVault);
  const commandLine: CommandLineCodes = new CommandLineCodes({
    home,
    session,
    clock,
    isAllowed: () => desktop.state.preferences.commandLineCodes,
    onUse() {
      sendEvent('commandLineUsed', null);
      if (!window.isVisible() || !window.isFocused()) void notify(t('desktop.commandLineUsed'));
    },
  });
  const dialogs = new FileDialogs(window, home);
  await clock.load();
  await session.lookForVault();

  const offerOpenedBackup = (): void => {
    const path = session.stage === 'first-run' ? opened.takeBackup() : undefined;
    if (!path) return;
    session.restore.offer(path);
    desktop.publishState();
  };
  opened.onOpen((args) => {
    desktop.answerSecondStart(args);
    previewOpenedItems(session, opened);
    offerOpenedBackup();
  });
  offerOpenedBackup();
  desktop.publishState();

  return {
    ...appHandlers({ desktop, notices: session.notices, commandLine }),
    ...doctorHandlers({ examine: async () => (await import('./desktop/examine')).examine(home, desktop) }),
    ...keyHandlers({ session, dialogs }),
    ...accountHandlers({ session, clock }),
    ...paletteHandlers({ session, clock, desktop }),
    ...importHandlers({ session, dialogs, captureScreens: () => captureScreens(window) }),
    ...restoreHandlers({ session, dialogs, home }),
    ...backupHandlers({ session, dialogs }),
    ...syncSetupHandlers({ session, dialogs, home }),
    ...syncHandlers({ session }),
    ...historyHandlers({ session, home }),
    ...exportHandlers({ session, dialogs }),
    ...moveHandlers({ session, clock }),
    commandLineUses: () => commandLine.uses,
    dismissCommandLineUses: ({ count }) => commandLine.dismiss(count),
  };
}

/** An opened link or backup only ever leads to a preview, and waits while the app is locked. */
function previewOpenedItems(session: Session, opened: OpenedItems): void {
  const items = session.stage === 'unlocked' ? opened.takeAll() : [];
  if (items.length > 0) session.unlocked.import.add(items.map(asInput)).catch(() => undefined);
}

function asInput(item: OpenedItem): Input {
  return 'link' in item
    ? { name: t('desktop.source.link'), load: () => Promise.resolve(Buffer.from(item.link)) }
    : { name: basename(item.path), load: () => readInputFile(item.path) };
}
