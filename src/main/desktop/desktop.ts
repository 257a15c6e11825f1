import { app, nativeTheme, powerMonitor, type BrowserWindow, type Tray } from 'electron';
import type { AppState, Command, Preferences, Stage } from '../../bridge/views';
import { outdatedRuntime } from '../runtime';
import type { CodeClock } from '../session/code-clock';
import type { Session } from '../session/session';
import { denyCamera } from './camera';
import { clearOurCode } from './clipboard';
import { LockTriggers } from './lock-triggers';
import { setMenu } from './menu';
import { PreferenceStore } from './preferences';
import { setGlobalShortcut } from './shortcut';
import { createTray, desktopHasTray } from './tray';
import { bringForward, send, showWindow, returnFocus } from './window';

const isOpen = (stage: Stage): boolean => stage === 'unlocked' || stage === 'needs-password';

/** Keeps the window, menu, tray, shortcut and lock triggers in step with the session. */
export class Desktop {
  readonly #lockTriggers: LockTriggers;
  readonly #preferences = new PreferenceStore();
  #tray: Tray | undefined;
  #hasSystemControls = false;
  #shortcutTaken = false;
  #lastStage: Stage | undefined;
  #quitting: 'no' | 'closing' | 'closed' = 'no';

  constructor(
    private readonly window: BrowserWindow,
    private readonly session: Session,
    private readonly clock: Pick<CodeClock, 'correctionSeconds'>,
  ) {
    this.#lockTriggers = new LockTriggers(this.#lock, () => this.#preferences.current.lockAfterMinutes);
    this.#applyAppearance();
    showWindow(window, this.#preferences.bounds);

    window.on('focus', () => void this.#refresh());
    window.on('close', (event) => this.#onClose(event));
    window.webContents.on('render-process-gone', (_event, { reason }) => {
      if (this.#quitting === 'no' && reason !== 'launch-failed')
        void this.session.lock().then(() => window.reload());
    });
    powerMonitor.on('resume', () => send(window, 'visible', window.isVisible() && !window.isMinimized()));
    app.on('activate', () => bringForward(window));
    app.on('before-quit', (event) => this.#onQuit(event));
  }

  get state(): AppState {
    const { stage, restored, notices } = this.session;
    return {
      stage,
      restored: stage === 'unlocked' ? restored : null,
      notices: isOpen(stage) ? notices.texts : [],
      offerBackupFolder: this.session.offerBackupFolder,
      offeredBackup: this.session.restore.offeredName,
      outdatedRuntime,
      platform: process.platform,
      preferences: this.#preferences.current,
      shortcutTaken: this.#shortcutTaken,
      clockCorrection: this.clock.correctionSeconds,
    };
  }

  /** Follows every change to what `state` holds. */
  publishState(): void {
    const { stage } = this.session;
    send(this.window, 'state', this.state);
    // An open backup is one click away from an unlocked vault.
    this.#lockTriggers.setArmed(isOpen(stage) || this.session.restore.isOpen);
    if (stage === this.#lastStage) return;
    this.#lastStage = stage;
    if (this.#hasSystemControls) this.#setMenu();
    if (stage === 'unlocked') return;
    denyCamera();
    void clearOurCode();
  }

  /** Adds the menu, the global shortcut and the tray icon. */
  async addSystemControls(): Promise<void> {
    if (this.#hasSystemControls) return;
    this.#hasSystemControls = true;
    if (await desktopHasTray()) this.#tray = createTray(() => bringForward(this.window), this.#lock);
    this.#setShortcut();
    this.#setMenu();
  }

  changePreferences(changes: Partial<Preferences>): void {
    this.#preferences.change(changes);
    this.#applyAppearance();
    if (changes.shortcut !== undefined) this.#setShortcut();
    this.publishState();
  }

  noteActivity(): void {
    this.#lockTriggers.noteActivity();
  }

  returnFocus(): void {
    returnFocus(this.window, this.#tray !== undefined);
  }

  readonly #lock = (): void => void this.session.lock();

  readonly #run = (command: Command): void => {
    this.#lockTriggers.noteActivity();
    bringForward(this.window);
    send(this.window, 'command', command);
  };

  #applyAppearance(): void {
    const { theme, protectContent } = this.#preferences.current;
    nativeTheme.themeSource = theme;
    this.window.setContentProtection(protectContent);
  }

  #setMenu(): void {
    setMenu(this.session.stage === 'unlocked', this.#run, this.#lock);
  }

  #setShortcut(): void {
    this.#shortcutTaken = !setGlobalShortcut(this.#preferences.current.shortcut, () =>
      this.#run('global-shortcut'),
    );
  }

  async #refresh(): Promise<void> {
    if (this.session.stage === 'unlocked') await this.session.unlocked.lookForChanges();
    else if (this.session.stage === 'first-run') await this.session.lookForVault();
  }

  /** Closing hides the window where a tray icon leads back to it, and quits elsewhere. */
  #onClose(event: Electron.Event): void {
    this.#preferences.rememberBounds(this.window.getNormalBounds());
    if (this.#quitting === 'closed') return;
    event.preventDefault();
    void (this.#tray ? desktopHasTray() : Promise.resolve(false)).then((trayStillThere) => {
      if (trayStillThere) this.window.hide();
      else app.quit();
    });
  }

  /** Quitting waits for the clipboard to be cleared and for backups under way. */
  #onQuit(event: Electron.Event): void {
    if (this.#quitting === 'closed') return;
    event.preventDefault();
    if (this.#quitting === 'closing') return;
    this.#quitting = 'closing';
    void Promise.allSettled([clearOurCode(), this.session.lock()]).then(() => {
      this.#quitting = 'closed';
      setImmediate(() => app.quit());
    });
  }
}
