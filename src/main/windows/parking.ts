import type { BrowserWindow } from 'electron';

/** Keeps a window that was put away within reach: hidden while there is a tray, and minimised while there is none. */
export class Parking {
  #place: 'in-use' | 'hidden' | 'minimised' = 'in-use';

  constructor(private readonly window: BrowserWindow) {
    const inUse = (): void => void (this.#place = 'in-use');
    window.on('focus', inUse).on('restore', inUse);
  }

  hide(): void {
    this.window.hide();
    this.#place = 'hidden';
  }

  followTray(shown: boolean): void {
    if (this.window.isDestroyed()) return;
    // Shown again, though it has not had the focus.
    if (this.window.isVisible() && !this.window.isMinimized() && this.#place === 'hidden')
      this.#place = 'in-use';
    if (shown && this.#place === 'minimised') this.hide();
    if (shown || this.#place !== 'hidden') return;
    this.window.showInactive();
    this.window.minimize();
    this.#place = 'minimised';
  }
}
