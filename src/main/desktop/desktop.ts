import { app, nativeTheme, powerMonitor, type BrowserWindow } from 'electron';
import type { SendEvent } from '../../bridge/contract';
import type { AppState, Command, Preferences, SafetyReport, Stage } from '../../bridge/views';
import type { DesktopFacts } from '../../doctor/desktop';
import { judgeShortcut } from '../../doctor/shortcut';
import { sentences, type Message } from '../../messages/message';
import { HIDDEN_FLAG, PALETTE_FLAG, startsHidden } from '../platform/login-item';
import { regionOf } from '../platform/region';
import { textRegion } from '../text';
import { outdatedRuntime } from '../runtime';
import type { CodeClock } from '../session/code-clock';
import type { Session } from '../session/session';
import { denyCamera } from '../windows/camera';
import { clearOurCode } from './clipboard';
import { isSandboxed } from '../windows/hardening';
import { LockTriggers } from './lock-triggers';
import { setMenu } from '../windows/menu';
import type { Palette } from '../windows/palette';
import { Parking } from '../windows/parking';
import { PreferenceStore } from './preferences';
import { QuitRequest } from '../windows/quit-request';
import { watchScreenLock } from '../linux/screen-lock';
import { GlobalShortcut } from '../shortcut/shortcut';
import { ShortcutToggle } from '../shortcut/shortcut-toggle';
import { TrayIcon } from '../tray/tray';
import { backupStatus, type TrayStatus } from '../tray/tray-menu';
import { bringForward, send, setUpWindow } from '../windows/window';

const isOpen = (stage: Stage): boolean => stage === 'unlocked' || stage === 'needs-password';
/** Every other stage has steps that only the main window can lead through. */
const suitsPalette = (stage: Stage): boolean => stage === 'unlocked' || stage === 'locked';

/** Keeps the windows, menu, tray, shortcut and lock triggers in step with the session. */
export class Desktop {
  readonly quitRequest = new QuitRequest(
    () => send(this.window, 'quitRequested', null),
    () => this.openWindow(),
  );
  readonly #lockTriggers: LockTriggers;
  readonly #preferences = new PreferenceStore();
  readonly #region = Object.assign(
    textRegion,
    regionOf(process.platform, app.getSystemLocale(), process.env),
  );
  readonly #toggle = new ShortcutToggle({
    isOpen: () => this.palette.isOpen,
    open: () => this.#openPalette(),
    close: () => this.palette.close(),
  });
  readonly #shortcut = new GlobalShortcut(
    () => this.#toggle.press(),
    () => this.publishState(),
  );
  readonly #parking: Parking;
  readonly #tray: TrayIcon;
  #systemControls: Promise<void> | undefined;
  #lastStage: Stage | undefined;
  #wasWelcoming = false;
  #quitting: 'no' | 'closing' | 'closed' = 'no';

  constructor(
    private readonly window: BrowserWindow,
    readonly palette: Palette,
    private readonly session: Session,
    private readonly clock: Pick<CodeClock, 'correctionSeconds'>,
    private readonly otherVault: Message | null,
  ) {
    this.#lockTriggers = new LockTriggers(this.#lock, () => this.#preferences.current.lockAfterMinutes);
    this.#applyAppearance();
    this.#parking = new Parking(window);
    this.#tray = new TrayIcon(
      {
        openPalette: () => this.#openPalette(),
        openWindow: () => this.openWindow(),
        run: this.#run,
        lock: this.#lock,
        quit: this.#quit,
      },
      (shown) => this.#parking.followTray(shown),
    );
    setUpWindow(window, this.#preferences.bounds);
    if (startsHidden(process.platform, process.argv, () => app.getLoginItemSettings().wasOpenedAtLogin))
      this.#parking.hide();
    else window.show();

    window.on('focus', () => void this.#refresh());
    window.on('close', (event) => this.#onClose(event));
    window.webContents.on('render-process-gone', (_event, { reason }) => {
      if (this.#quitting === 'no' && reason !== 'launch-failed')
        void this.session.lock().then(() => window.reload());
    });
    powerMonitor.on('resume', () => send(window, 'visible', window.isVisible() && !window.isMinimized()));
    app.on('activate', () => this.openWindow());
    app.on('before-quit', (event) => this.#onQuit(event));
  }

  get state(): AppState {
    const { stage, restored, notices } = this.session;
    const shortcut = judgeShortcut(this.#preferences.current.shortcut, this.#shortcut.problem);
    return {
      stage,
      restored: stage === 'unlocked' ? restored : null,
      notices: isOpen(stage) ? notices.messages : [],
      unlocksWithoutTyping: this.session.unlocksWithoutTyping,
      offerBackupFolder: this.session.offerBackupFolder,
      offeredBackup: this.session.restore.offeredName,
      otherVault: isOpen(stage) ? null : this.otherVault,
      outdatedRuntime,
      sandboxed: isSandboxed(),
      platform: process.platform,
      region: this.#region,
      preferences: this.#preferences.current,
      shortcutWarning: shortcut.advice ? sentences([shortcut.detail, shortcut.advice]) : null,
      clockCorrection: this.clock.correctionSeconds,
    };
  }

  /** Tells the main window, and passes on what the palette and the tray need. */
  readonly sendEvent: SendEvent = (name, payload) => {
    send(this.window, name, payload);
    if (name === 'state' || name === 'accountsChanged') this.palette.send(name, payload);
    if (name === 'safety' || name === 'importPreview') this.palette.send('waitingChanged', null);
    if (name === 'safety') this.#showInTray(backupStatus(payload as SafetyReport));
  };

  /** Follows every change to what `state` holds. */
  publishState(): void {
    const { stage } = this.session;
    this.sendEvent('state', this.state);
    // An open backup is one click away from an unlocked vault.
    this.#lockTriggers.setArmed(isOpen(stage) || this.session.restore.isOpen);
    if (stage === this.#lastStage && this.#welcoming === this.#wasWelcoming) return;
    this.#lastStage = stage;
    this.#wasWelcoming = this.#welcoming;
    if (this.#systemControls) this.#setMenu();
    this.#showInTray(undefined);
    if (this.palette.isOpen && !suitsPalette(stage)) this.openWindow();
    if (stage === 'unlocked') return;
    denyCamera();
    void clearOurCode();
  }

  /** Adds the palette, the global shortcut, the tray icon and the menu. */
  addSystemControls(): Promise<void> {
    return (this.#systemControls ??= this.#addSystemControls());
  }

  /** Asks the desktop afresh how the shortcut and the tray icon stand. */
  async reviewControls(): Promise<Pick<DesktopFacts, 'shortcut' | 'tray'>> {
    await this.addSystemControls();
    const [tray] = await Promise.all([this.#tray.review(), this.#shortcut.review()]);
    return {
      tray,
      shortcut: { accelerator: this.#preferences.current.shortcut, problem: this.#shortcut.problem },
    };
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

  openWindow(): void {
    this.palette.close();
    bringForward(this.window);
  }

  answerSecondStart(args: readonly string[]): void {
    if (args.includes(PALETTE_FLAG)) this.#togglePalette();
    else if (!args.includes(HIDDEN_FLAG)) this.openWindow();
  }

  readonly #lock = (): void => void this.session.lock();

  readonly #quit = (): void => (this.#takesCommands ? this.quitRequest.start() : app.quit());

  /** The steps that follow the making of a vault stand in the place of the screens. */
  get #welcoming(): boolean {
    const { stage, offerBackupFolder, restored } = this.session;
    return stage === 'unlocked' && (offerBackupFolder || restored !== null);
  }

  get #takesCommands(): boolean {
    return this.session.stage === 'unlocked' && !this.#welcoming;
  }

  #showInTray(backups: TrayStatus['backups']): void {
    this.#tray.show({ stage: this.session.stage, welcoming: this.#welcoming, backups });
  }

  readonly #run = (command: Command): void => {
    this.#lockTriggers.noteActivity();
    this.openWindow();
    send(this.window, 'command', command);
  };

  async #addSystemControls(): Promise<void> {
    this.palette.prepare();
    this.#setShortcut();
    await Promise.all([this.#tray.start(), watchScreenLock(this.#lock)]);
    this.#setMenu();
    if (process.argv.includes(PALETTE_FLAG)) this.#openPalette();
  }

  #openPalette(): void {
    this.#lockTriggers.noteActivity();
    if (suitsPalette(this.session.stage)) this.palette.open({ locked: this.session.stage === 'locked' });
    else this.openWindow();
  }

  #togglePalette(): void {
    if (this.palette.isOpen) this.palette.close();
    else this.#openPalette();
  }

  #applyAppearance(): void {
    const { theme, protectContent } = this.#preferences.current;
    nativeTheme.themeSource = theme;
    this.window.setContentProtection(protectContent);
    this.palette.applyAppearance(protectContent);
  }

  #setMenu(): void {
    const showDoctor = (): void => {
      this.openWindow();
      send(this.window, 'showDoctor', null);
    };
    setMenu(
      { unlocked: this.session.stage === 'unlocked', takesCommands: this.#takesCommands },
      { run: this.#run, lock: this.#lock, showDoctor, quit: this.#quit },
    );
  }

  #setShortcut(): void {
    void this.#shortcut.set(this.#preferences.current.shortcut);
  }

  async #refresh(): Promise<void> {
    if (this.session.stage === 'unlocked') await this.session.unlocked.upkeep.look();
    else if (this.session.stage === 'first-run') await this.session.lookForVault();
  }

  /** Closing hides the window where a tray icon leads back to it, and quits elsewhere. */
  #onClose(event: Electron.Event): void {
    this.#preferences.rememberBounds(this.window.getNormalBounds());
    if (this.#quitting === 'closed') return;
    event.preventDefault();
    void this.#tray.review().then((tray) => {
      if (tray === 'shown') this.#parking.hide();
      else this.#quit();
    });
  }

  /** Quitting waits for the clipboard to be cleared and for writes and backups under way. */
  #onQuit(event: Electron.Event): void {
    if (this.#quitting === 'closed') return;
    event.preventDefault();
    if (this.#quitting === 'closing') return;
    this.#quitting = 'closing';
    const usage = this.session.stage === 'unlocked' ? this.session.unlocked.usage : undefined;
    void Promise.allSettled([clearOurCode(), usage?.settled(), this.session.lock()]).then(() => {
      this.#quitting = 'closed';
      this.palette.destroy();
      setImmediate(() => app.quit());
    });
  }
}
