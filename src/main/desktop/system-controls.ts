import type { Command, Stage } from '../../bridge/views';
import type { DesktopFacts, TrayState } from '../../doctor/desktop';
import { watchScreenLock } from '../linux/screen-lock';
import { PALETTE_FLAG } from '../platform/login-item';
import { GlobalShortcut } from '../shortcut/shortcut';
import { ShortcutToggle } from '../shortcut/shortcut-toggle';
import { TrayIcon } from '../tray/tray';
import type { TrayStatus } from '../tray/tray-menu';
import { setMenu } from '../windows/menu';
import type { Palette } from '../windows/palette';

/** Every other stage has steps that only the main window can lead through. */
const suitsPalette = (stage: Stage): boolean => stage === 'unlocked' || stage === 'locked';

type Status = Omit<TrayStatus, 'backups'>;

interface Dependencies {
  palette: Palette;
  accelerator: () => string;
  openWindow: () => void;
  run: (command: Command) => void;
  showDoctor: () => void;
  lock: () => void;
  quit: () => void;
  noteActivity: () => void;
  onShortcutChange: () => void;
  onTrayReview: (shown: boolean) => void;
}

/** The ways to reach Sparekey from outside its window: the palette, the global shortcut, the tray icon and the menu. */
export class SystemControls {
  readonly #shortcut: GlobalShortcut;
  readonly #tray: TrayIcon;
  #status: Status = { stage: 'locked', welcoming: false };
  #added: Promise<void> | undefined;

  constructor(private readonly needs: Dependencies) {
    const { palette, openWindow, run, lock, quit } = needs;
    const openPalette = (): void => this.#openPalette();
    const toggle = new ShortcutToggle({
      isOpen: () => palette.isOpen,
      open: openPalette,
      close: () => palette.close(),
    });
    this.#shortcut = new GlobalShortcut(() => toggle.press(), needs.onShortcutChange);
    this.#tray = new TrayIcon({ openPalette, openWindow, run, lock, quit }, needs.onTrayReview);
  }

  get shortcut(): DesktopFacts['shortcut'] {
    return { accelerator: this.needs.accelerator(), problem: this.#shortcut.problem };
  }

  get takesCommands(): boolean {
    return this.#status.stage === 'unlocked' && !this.#status.welcoming;
  }

  /** Called once the first screen is shown, since that needs none of them. */
  add(): Promise<void> {
    return (this.#added ??= this.#add());
  }

  /** Returns whether the status is new. */
  follow(status: Status): boolean {
    if (status.stage === this.#status.stage && status.welcoming === this.#status.welcoming) return false;
    this.#status = status;
    if (this.#added) this.#setMenu();
    this.showBackups(undefined);
    if (this.needs.palette.isOpen && !suitsPalette(status.stage)) this.needs.openWindow();
    return true;
  }

  showBackups(backups: TrayStatus['backups']): void {
    this.#tray.show({ ...this.#status, backups });
  }

  /** Asks the desktop afresh how the shortcut and the tray icon stand. */
  async review(): Promise<Pick<DesktopFacts, 'shortcut' | 'tray'>> {
    await this.add();
    const [tray] = await Promise.all([this.reviewTray(), this.#shortcut.review()]);
    return { tray, shortcut: this.shortcut };
  }

  reviewTray(): Promise<TrayState> {
    return this.#tray.review();
  }

  setShortcut(): void {
    void this.#shortcut.set(this.needs.accelerator());
  }

  togglePalette(): void {
    if (this.needs.palette.isOpen) this.needs.palette.close();
    else this.#openPalette();
  }

  async #add(): Promise<void> {
    this.needs.palette.prepare();
    this.setShortcut();
    await Promise.all([this.#tray.start(), watchScreenLock(this.needs.lock)]);
    this.#setMenu();
    if (process.argv.includes(PALETTE_FLAG)) this.#openPalette();
  }

  #openPalette(): void {
    const { stage } = this.#status;
    this.needs.noteActivity();
    if (suitsPalette(stage)) this.needs.palette.open({ locked: stage === 'locked' });
    else this.needs.openWindow();
  }

  #setMenu(): void {
    setMenu({ unlocked: this.#status.stage === 'unlocked', takesCommands: this.takesCommands }, this.needs);
  }
}
