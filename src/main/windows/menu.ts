import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { Command } from '../../bridge/views';
import { hasAppMenu } from '../platform';
import { words } from '../wording';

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
  const { menu } = words;
  const appMenu = hasAppMenu(process.platform);
  const item = (label: string, command: Command, accelerator?: string): MenuItemConstructorOptions => ({
    id: command,
    label,
    accelerator,
    enabled: takesCommands,
    click: () => run(command),
  });
  // Electron's own item would quit without asking about typed work.
  const quitItem = { id: 'quit', label: menu.quit, accelerator: 'CommandOrControl+Q', click: quit };

  const template: MenuItemConstructorOptions[] = [
    {
      label: menu.file,
      submenu: [
        item(menu.add, 'add', 'CommandOrControl+N'),
        item(menu.addManually, 'add-manually', 'CommandOrControl+Shift+N'),
        item(menu.importFiles, 'import-files', 'CommandOrControl+O'),
        item(menu.importScreen, 'import-screen', 'CommandOrControl+Shift+S'),
        item(menu.importCamera, 'import-camera'),
        SEPARATOR,
        item(menu.exportBackup, 'export-backup', 'CommandOrControl+S'),
        SEPARATOR,
        { id: 'lock', label: menu.lock, accelerator: 'CommandOrControl+L', enabled: unlocked, click: lock },
        { role: 'close' },
        ...(appMenu ? [] : [quitItem]),
      ],
    },
    { role: 'editMenu' },
    {
      label: menu.view,
      submenu: [
        item(menu.search, 'search', 'CommandOrControl+F'),
        SEPARATOR,
        item(menu.codes, 'show-codes', 'CommandOrControl+1'),
        item(menu.safety, 'show-safety', 'CommandOrControl+2'),
        item(menu.move, 'show-move', 'CommandOrControl+3'),
        item(menu.settings, 'show-settings', 'CommandOrControl+,'),
        SEPARATOR,
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomIn', accelerator: 'CommandOrControl+=', visible: false },
        { role: 'zoomOut' },
      ],
    },
    {
      label: menu.help,
      role: 'help',
      submenu: [
        item(menu.clockHelp, 'clock-help', 'F1'),
        { id: 'doctor', label: menu.doctor, click: showDoctor },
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
