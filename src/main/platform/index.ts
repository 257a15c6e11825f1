// This folder holds what differs between systems. Nothing in it touches Electron, so a test can ask about any system.
import type { Message } from '../../messages/message';
import { posix, win32 } from 'node:path';
import type { SuggestedFolder } from '../../bridge/views';

type Platform = NodeJS.Platform;

/** Wayland grants global shortcuts only through its portal. */
export function chromiumSwitches(platform: Platform): [name: string, value: string][] {
  return platform === 'linux' ? [['enable-features', 'GlobalShortcutsPortal']] : [];
}

/** The rule that makes every name fail. Chromium changed its marker in September 2023, and looks the other one up. */
export const noHostsRule = (chromiumMajor: number): string =>
  `MAP * ${chromiumMajor >= 119 ? '^' : '~'}NOTFOUND`;

/** Whether the desktop is a Wayland one, even if Sparekey's own window goes through Xwayland. */
export function isWayland(platform: Platform, env: NodeJS.ProcessEnv, ozonePlatform: string): boolean {
  if (platform !== 'linux') return false;
  if (ozonePlatform === 'wayland' || env.XDG_SESSION_TYPE === 'wayland') return true;
  return Boolean(env.WAYLAND_DISPLAY) && env.XDG_SESSION_TYPE !== 'x11';
}

/** Whether the tray, the keyring and the screen lock are services on D-Bus, which may or may not be there. */
export const usesSessionBus = (platform: Platform): boolean => platform !== 'darwin' && platform !== 'win32';

/** macOS has a spell checker of its own. */
export const downloadsDictionaries = (platform: Platform): boolean => platform !== 'darwin';

/** Whether the system keeps a permission of its own for the camera and the screen. */
export const guardsMediaAccess = (platform: Platform): boolean => platform === 'darwin';

/** Why the screen could not be seen, and where to allow it. macOS applies the permission from the next start. */
export function screenAccessRefused(platform: Platform): Message {
  return { kind: guardsMediaAccess(platform) ? 'system.screenRefusedByMac' : 'system.screenRefused' };
}

/** Whether the menu bar has a menu in the app's name, which holds Quit, and a Window menu. */
export const hasAppMenu = (platform: Platform): boolean => platform === 'darwin';

/** On macOS a click opens the icon's menu, and a template picture follows the colour of the menu bar. */
export function trayIcon(platform: Platform): { asset: string; clickOpensWindow: boolean } {
  return platform === 'darwin'
    ? { asset: 'trayTemplate.png', clickOpensWindow: false }
    : { asset: 'icon-32.png', clickOpensWindow: true };
}

/** Undefined where the window takes the icon of the program file. */
export function windowIcon(platform: Platform): string | undefined {
  return platform === 'linux' ? 'icon-128.png' : undefined;
}

/** Whether focusing a window leaves another app in front. */
export const mustActivateApp = (platform: Platform): boolean => platform === 'darwin';

const CONCEALING_FORMATS: Partial<Record<Platform, Record<string, string>>> = {
  darwin: { 'org.nspasteboard.ConcealedType': '1' },
  win32: { ExcludeClipboardContentFromMonitorProcessing: '1' },
  linux: { 'x-kde-passwordManagerHint': 'secret' },
};

/** Raw formats, with their values, by which clipboard managers and history know to leave an entry alone. */
export const concealingFormats = (platform: Platform): Record<string, string> =>
  CONCEALING_FORMATS[platform] ?? {};

/** Below the user's home folder. On macOS, newer versions of the services keep theirs in CloudStorage. */
const SERVICE_FOLDERS: [service: string, folder: string, only?: Platform][] = [
  ['Syncthing', 'Sync'],
  ['Dropbox', 'Library/CloudStorage/Dropbox', 'darwin'],
  ['Dropbox', 'Dropbox'],
  ['iCloud Drive', 'Library/Mobile Documents/com~apple~CloudDocs', 'darwin'],
  ['iCloud Drive', 'iCloudDrive', 'win32'],
  ['OneDrive', 'Library/CloudStorage/OneDrive-Personal', 'darwin'],
  ['OneDrive', 'OneDrive'],
  ['Nextcloud', 'Nextcloud'],
];

/** Where the sync services put their folders unless told otherwise. Windows says where OneDrive is. */
export function usualSyncFolders(
  platform: Platform,
  userHome: string,
  env: NodeJS.ProcessEnv,
): SuggestedFolder[] {
  const paths = platform === 'win32' ? win32 : posix;
  const moved = platform === 'win32' ? env.OneDrive : undefined;
  return SERVICE_FOLDERS.filter(([, , only = platform]) => only === platform).map(([service, folder]) => ({
    service,
    path: service === 'OneDrive' && moved ? moved : paths.join(userHome, folder),
  }));
}
