import type { MenuItemConstructorOptions } from 'electron';
import type { Command, SafetyReport, Stage } from '../../bridge/views';
import { words } from '../wording';

const SEPARATOR = { type: 'separator' } as const;

export interface TrayStatus {
  stage: Stage;
  /** The window is at a step after the making of the vault, where it takes no command. */
  welcoming: boolean;
  /** Undefined until the backups have been looked at. */
  backups: SafetyReport['level'] | 'empty' | undefined;
}

/** An empty vault is neither safe nor at risk, unless it has a problem: that may be why it is empty. */
export const backupStatus = ({ accounts, problems, sync, level }: SafetyReport): TrayStatus['backups'] =>
  accounts > 0 || problems.length > 0 || sync?.paused ? level : 'empty';

export interface TrayActions {
  openPalette: () => void;
  openWindow: () => void;
  run: (command: Command) => void;
  lock: () => void;
  quit: () => void;
}

/** It never holds a label: on Linux, any program on the session bus can read a tray menu. */
export function trayMenu(
  { stage, welcoming, backups }: TrayStatus,
  actions: TrayActions,
): MenuItemConstructorOptions[] {
  const { tray } = words;
  const find = { label: tray.find, click: actions.openPalette };
  const open = { label: tray.open, click: actions.openWindow };
  const quit = { label: tray.quit, click: actions.quit };
  const lock = { label: tray.lock, click: actions.lock };
  if (stage === 'locked')
    return [find, open, SEPARATOR, { label: tray.unlock, click: actions.openPalette }, quit];
  if (stage !== 'unlocked') return [open, SEPARATOR, quit];
  if (welcoming) return [open, SEPARATOR, lock, quit];
  return [
    find,
    open,
    { label: tray.scan, click: () => actions.run('import-screen') },
    SEPARATOR,
    { label: tray.backups[backups ?? 'unknown'], click: () => actions.run('show-safety') },
    SEPARATOR,
    lock,
    quit,
  ];
}
