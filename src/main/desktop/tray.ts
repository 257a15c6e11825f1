import { execFile } from 'node:child_process';
import { app, Menu, Tray } from 'electron';
import { alwaysHasTray, trayIcon } from '../platform';
import { words } from '../wording';
import { assetPath } from './window';

/** Where a tray is not a given, the desktop is asked. */
export function desktopHasTray(): Promise<boolean> {
  if (alwaysHasTray(process.platform)) return Promise.resolve(true);
  const question = [
    ...['--session', '--print-reply', '--dest=org.freedesktop.DBus', '/org/freedesktop/DBus'],
    ...['org.freedesktop.DBus.NameHasOwner', 'string:org.kde.StatusNotifierWatcher'],
  ];
  return new Promise((resolve) => {
    execFile('dbus-send', question, { timeout: 2_000 }, (error, reply) =>
      resolve(!error && reply.includes('true')),
    );
  });
}

export function createTray(open: () => void, lock: () => void): Tray {
  const { asset, clickOpensWindow } = trayIcon(process.platform);
  const tray = new Tray(assetPath(asset));
  tray.setToolTip('Sparekey');
  tray.setContextMenu(
    Menu.buildFromTemplate([
      { label: words.tray.open, click: open },
      { label: words.tray.lock, click: lock },
      { type: 'separator' },
      { label: words.tray.quit, click: () => app.quit() },
    ]),
  );
  if (clickOpensWindow) tray.on('click', open);
  return tray;
}
