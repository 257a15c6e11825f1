import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { app } from 'electron';
import { isWayland } from '../platform';
import { desktopFilePaths, type WaylandSupport } from '../platform/shortcut';
import { hasShortcutPortalClient } from '../runtime';
import { readProperty } from './session-bus';

export const onWayland = (): boolean =>
  isWayland(process.platform, process.env, app.commandLine.getSwitchValue('ozone-platform'));

/** The portal has only the parts that this desktop's back end provides. */
export async function portalOffers(part: 'GlobalShortcuts' | 'ScreenCast'): Promise<boolean> {
  const portal = {
    destination: 'org.freedesktop.portal.Desktop',
    path: '/org/freedesktop/portal/desktop',
    interface: `org.freedesktop.portal.${part}`,
    start: true,
  };
  return typeof (await readProperty(portal, 'version')) === 'number';
}

export async function waylandSupport(): Promise<WaylandSupport> {
  return {
    runtimeUsesPortal: hasShortcutPortalClient,
    hasPortal: await portalOffers('GlobalShortcuts'),
    hasDesktopFile: desktopFilePaths(homedir(), process.env).some((path) => existsSync(path)),
  };
}
