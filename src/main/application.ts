// What runs before the first screen is drawn. Each import here slows every launch.
import { existsSync } from 'node:fs';
import type { BrowserWindow } from 'electron';
import type { Handlers } from '../bridge/contract';
import type { AppState } from '../bridge/views';
import { vaultPath } from '../store/home';
import { otherVaultNotice } from '../store/other-vault';
import { readOption } from '../unlock/keyring/keyring-option';
import { serveBridge } from './bridge-server';
import { Desktop } from './desktop/desktop';
import type { OpenedItems } from './desktop/opened-items';
import { notYetLoaded } from './desktop/session-link';
import { Palette } from './windows/palette';

export async function runApplication(
  window: BrowserWindow,
  home: string,
  opened: OpenedItems,
): Promise<void> {
  const palette = new Palette();
  const shown = Promise.all([readOption(home), otherVaultNotice(home)]).then(
    ([keyring, otherVault = null]) => {
      const desktop = new Desktop(window, palette, notYetLoaded(keyring !== undefined), otherVault);
      opened.onOpen((args) => desktop.answerSecondStart(args));
      return desktop;
    },
  );

  let loading: Promise<Handlers> | undefined;
  const handlers = (): Promise<Handlers> =>
    (loading ??= shown.then(async (desktop) =>
      (await import('./assemble')).assemble(window, desktop, home, opened),
    ));
  // With a vault, the first screen is the lock screen. Without one, only the session can tell which it is.
  if (!existsSync(vaultPath(home))) void handlers();

  async function appState(): Promise<AppState> {
    const [desktop] = await Promise.all([shown, loading]);
    return desktop.state;
  }
  serveBridge({ main: window, palette: () => palette.window }, appState, handlers);
  await appState();
}
