import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { Command } from '../../bridge/views';
import { hasAppMenu } from '../platform';
import { t } from '../text';

const SEPARATOR = { type: 'separator' } as const;
const APP_MENU: MenuItemConstructorOptions[] = [
  { role: 'about' },
  SEPARATOR,
  { role: 'services' },
  SEPARATOR,
  { role: 'hide' },
  { role: 'hideOthers' },
  { role: 'unhide' },
  SEPARATOR,
];

interface Actions {
  run: (command: Command) => void;
  lock: () => void;
  showDoctor: () => void;
  quit: () => void;
}

export function setMenu(
  { unlocked, takesCommands }: Record<'unlocked' | 'takesCommands', boolean>,
  { run, lock, showDoctor, quit }: Actions,
): void {
  const appMenu = hasAppMenu(process.platform);
  const item = (label: string, command: Command, accelerator?: string): MenuItemConstructorOptions => ({
    id: command,
    label,
    accelerator,
    enabled: takesCommands,
    click: () => run(command),
  });
  // Electron's own item would quit without asking about typed work.
  const quitItem = {
    id: 'quit',
    label: t('desktop.menu.quit'),
    accelerator: 'CommandOrControl+Q',
    click: quit,
  };

  const template: MenuItemConstructorOptions[] = [
    {
      label: t('desktop.menu.file'),
      submenu: [
        item(t('desktop.menu.add'), 'add', 'CommandOrControl+N'),
        item(t('desktop.menu.addManually'), 'add-manually', 'CommandOrControl+Shift+N'),
        item(t('desktop.menu.importFiles'), 'import-files', 'CommandOrControl+O'),
        item(t('desktop.menu.importScreen'), 'import-screen', 'CommandOrControl+Shift+S'),
        item(t('desktop.menu.importCamera'), 'import-camera'),
        SEPARATOR,
        item(t('desktop.menu.exportBackup'), 'export-backup', 'CommandOrControl+S'),
        SEPARATOR,
        {
          id: 'lock',
          label: t('desktop.menu.lock'),
          accelerator: 'CommandOrControl+L',
          enabled: unlocked,
          click: lock,
        },
        { role: 'close' },
        ...(appMenu ? [] : [quitItem]),
      ],
    },
    { role: 'editMenu' },
    {
      label: t('desktop.menu.view'),
      submenu: [
        item(t('desktop.menu.search'), 'search', 'CommandOrControl+F'),
        SEPARATOR,
        item(t('desktop.menu.codes'), 'show-codes', 'CommandOrControl+1'),
        item(t('desktop.menu.safety'), 'show-safety', 'CommandOrControl+2'),
        item(t('desktop.menu.move'), 'show-move', 'CommandOrControl+3'),
        item(t('desktop.menu.settings'), 'show-settings', 'CommandOrControl+,'),
        SEPARATOR,
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomIn', accelerator: 'CommandOrControl+=', visible: false },
        { role: 'zoomOut' },
      ],
    },
    {
      label: t('desktop.menu.help'),
      role: 'help',
      submenu: [
        item(t('desktop.menu.clockHelp'), 'clock-help', 'F1'),
        { id: 'doctor', label: t('desktop.menu.doctor'), click: showDoctor },
        { role: 'about' },
      ],
    },
  ];
  if (appMenu) {
    template.splice(-1, 0, { role: 'windowMenu' });
    template.unshift({ role: 'appMenu', submenu: [...APP_MENU, quitItem] });
  }
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
