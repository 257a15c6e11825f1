import { globalShortcut } from 'electron';
import type { ShortcutProblem } from '../../doctor/shortcut';
import { shortcutProblem, type ShortcutAttempt } from '../platform/shortcut';
import { onWayland, waylandSupport } from '../linux/wayland';

/** The app's one global shortcut, and what is known about whether it works. */
export class GlobalShortcut {
  #attempt: ShortcutAttempt = { accelerator: '', registered: true, arrived: false };

  constructor(
    private readonly action: () => void,
    private readonly onChange: () => void,
  ) {}

  get problem(): ShortcutProblem | undefined {
    return shortcutProblem(process.platform, this.#attempt);
  }

  /** Takes effect at once. The promise waits for what the desktop says about it. */
  set(accelerator: string): Promise<void> {
    const registered = this.#register(accelerator);
    this.#attempt = { ...this.#attempt, accelerator, registered, arrived: false };
    return this.review();
  }

  async review(): Promise<void> {
    const wayland = onWayland() ? await waylandSupport() : undefined;
    this.#attempt = { ...this.#attempt, wayland };
    this.onChange();
  }

  #register(accelerator: string): boolean {
    globalShortcut.unregisterAll();
    try {
      return accelerator === '' || globalShortcut.register(accelerator, () => this.#onPress());
    } catch {
      return false;
    }
  }

  #onPress(): void {
    const before = this.problem;
    this.#attempt = { ...this.#attempt, arrived: true };
    this.action();
    if (this.problem !== before) this.onChange();
  }
}
