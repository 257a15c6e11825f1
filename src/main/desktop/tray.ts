import { execFile } from 'node:child_process';
import { app, Menu, Tray } from 'electron';
import { assetPath } from './window';
import { words } from '../wording';

/** On Linux, making a tray icon succeeds even where nothing shows it, so the desktop is asked. */
export function desktopHasTray(): Promise<boolean> {
  if (process.platform !== 'linux') return Promise.resolve(true);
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
  const tray = new Tray(assetPath(process.platform === 'darwin' ? 'trayTemplate.png' : 'icon-32.png'));
  tray.setToolTip('Sparekey');
  tray.setContextMenu(
    Menu.buildFromTemplate([
      { label: words.tray.open, click: open },
      { label: words.tray.lock, click: lock },
      { type: 'separator' },
      { label: words.tray.quit, click: () => app.quit() },
    ]),
  );
  if (process.platform !== 'darwin') tray.on('click', open);
  return tray;
}
