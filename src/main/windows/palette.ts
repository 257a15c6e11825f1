import { BrowserWindow, screen } from 'electron';
import type { SendEvent } from '../../bridge/contract';
import { paletteBounds, paletteWindowType, stepsToReturnFocus, type FocusStep } from '../platform/palette';
import { EarlyKeys, FOCUS_TIMEOUT } from '../shortcut/early-keys';
import { t } from '../text';
import { PALETTE_URL } from './page-protocol';
import { pageColour, pagePreferences, send } from './window';

/** The small window that the shortcut opens. It is made once, and hidden between uses. */
export class Palette {
  #parts: { window: BrowserWindow; earlyKeys: EarlyKeys } | undefined;
  #ready = false;
  #open = false;
  #held = false;
  #locked = false;
  #protected = false;
  #focusDueAt = 0;
  #lateHiding: NodeJS.Timeout | undefined;

  get window(): BrowserWindow | undefined {
    return this.#parts?.window;
  }

  get isOpen(): boolean {
    return this.#open;
  }

  prepare(): void {
    if (this.#parts) return;
    const window = new BrowserWindow({
      ...paletteBounds(screen.getPrimaryDisplay().workArea, 1),
      title: t('ui.palette.windowTitle'),
      type: paletteWindowType(process.platform),
      show: false,
      frame: false,
      resizable: false,
      maximizable: false,
      fullscreenable: false,
      skipTaskbar: true,
      autoHideMenuBar: true,
      webPreferences: pagePreferences(),
    });
    this.#parts = { window, earlyKeys: new EarlyKeys(window) };
    this.applyAppearance(this.#protected);
    window.on('focus', () => {
      this.#focusDueAt = 0;
      if (!this.#open) this.#take(stepsToReturnFocus(process.platform));
    });
    window.on('blur', () => {
      // It must not cover the prompt that it waits for.
      if (this.#held) window.setAlwaysOnTop(false);
      else this.#hide(['hide']);
    });
    window.on('close', (event) => {
      event.preventDefault();
      this.close();
    });
    window.webContents.on('render-process-gone', (_event, { reason }) => {
      this.close();
      this.#ready = false;
      if (reason !== 'launch-failed') setImmediate(() => this.window?.reload());
    });
    void window.loadURL(PALETTE_URL).catch(() => undefined);
  }

  noteReady(): void {
    this.#ready = true;
    if (this.#open) this.#show();
  }

  open({ locked }: { locked: boolean }): void {
    this.prepare();
    if (this.#open) return;
    this.#open = true;
    this.#locked = locked;
    if (this.#ready) this.#show();
  }

  /** Gives the focus back to the program that had it. */
  close(): void {
    this.#hide(stepsToReturnFocus(process.platform));
  }

  hold(held: boolean): void {
    this.#held = held && this.#open;
    if (held || !this.#open || this.window?.isFocused()) return;
    this.window?.setAlwaysOnTop(true);
    this.window?.focus();
  }

  applyAppearance(protectContent: boolean): void {
    this.#protected = protectContent;
    this.window?.setContentProtection(protectContent);
    this.window?.setBackgroundColor(pageColour());
  }

  readonly send: SendEvent = (name, payload) => {
    if (this.window) send(this.window, name, payload);
  };

  /** For quitting, which a window that refuses to close would stop. */
  destroy(): void {
    this.close();
    this.window?.destroy();
    this.#parts = undefined;
  }

  #show(): void {
    if (!this.#parts) return;
    const { window, earlyKeys } = this.#parts;
    clearTimeout(this.#lateHiding);
    this.#focusDueAt = performance.now() + FOCUS_TIMEOUT;
    this.send('visible', true);
    if (window.isMinimized()) window.restore();
    const { workArea } = screen.getDisplayNearestPoint(screen.getCursorScreenPoint());
    window.setBounds(paletteBounds(workArea, window.webContents.getZoomFactor()));
    window.show();
    window.setAlwaysOnTop(true);
    window.focus();
    // Last, so that the window manager is at work meanwhile.
    earlyKeys.catch(this.#locked ? 'password' : 'search');
  }

  #hide(steps: FocusStep[]): void {
    if (!this.#open) return;
    this.#open = this.#held = false;
    this.send('visible', false);
    this.#parts?.earlyKeys.release();
    const wait = this.window?.isFocused() ? 0 : this.#focusDueAt - performance.now();
    // X11 leaves a window on the screen for good if it is hidden before the window manager has shown it.
    if (wait > 0) this.#lateHiding = setTimeout(() => this.#take(steps), wait);
    else this.#take(steps);
  }

  #take(steps: FocusStep[]): void {
    clearTimeout(this.#lateHiding);
    for (const step of steps) this.window?.[step]();
  }
}
