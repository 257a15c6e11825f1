import type { MenuItemConstructorOptions } from 'electron';
import type { Command, SafetyReport, Stage } from '../../bridge/views';
import { t } from '../text';

const BACKUPS = {
  unknown: 'desktop.tray.backups.unknown',
  empty: 'desktop.tray.backups.empty',
  safe: 'desktop.tray.backups.safe',
  attention: 'desktop.tray.backups.attention',
  'at-risk': 'desktop.tray.backups.atRisk',
} as const;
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
  const find = { label: t('desktop.tray.find'), click: actions.openPalette };
  const open = { label: t('desktop.tray.open'), click: actions.openWindow };
  const quit = { label: t('desktop.tray.quit'), click: actions.quit };
  const lock = { label: t('desktop.tray.lock'), click: actions.lock };
  if (stage === 'locked')
    return [find, open, SEPARATOR, { label: t('desktop.tray.unlock'), click: actions.openPalette }, quit];
  if (stage !== 'unlocked') return [open, SEPARATOR, quit];
  if (welcoming) return [open, SEPARATOR, lock, quit];
  return [
    find,
    open,
    { label: t('desktop.tray.scan'), click: () => actions.run('import-screen') },
    SEPARATOR,
    { label: t(BACKUPS[backups ?? 'unknown']), click: () => actions.run('show-safety') },
    SEPARATOR,
    lock,
    quit,
  ];
}
