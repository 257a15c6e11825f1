import { globalShortcut, type BrowserWindow } from 'electron';
import { earlyKeys, type EarlyKey } from '../platform/palette';
import { onWayland } from '../linux/wayland';

const CHECK_EVERY = 4;
// Letting go in the middle of a word can drop a letter, so a search waits for a pause. But while a caught key is down,
// X11 drops punctuation, so a password waits only for the keys that are on their way.
const PAUSE = { search: 150, password: 15 };
const MOST_AFTER_FOCUS = 1_000;
// The other program gets its keys back even if the palette never has the focus.
export const FOCUS_TIMEOUT = 5_000;

/** Takes the keys that are typed before the palette has the focus, and types them into its page. */
export class EarlyKeys {
  #caught: string[] = [];
  #lastKeyAt = -Infinity;
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly window: BrowserWindow) {}

  catch(expected: keyof typeof PAUSE): void {
    this.release();
    this.#caught = earlyKeys(process.platform, onWayland())
      .filter((key) => globalShortcut.register(key.accelerator, () => this.#type(key)))
      .map(({ accelerator }) => accelerator);
    if (this.#caught.length === 0) return;
    const giveUpAt = performance.now() + FOCUS_TIMEOUT;
    let focusedAt = Infinity;
    this.#timer = setInterval(() => {
      const now = performance.now();
      if (this.window.isFocused()) focusedAt = Math.min(focusedAt, now);
      const pauseEnds = Math.max(focusedAt, this.#lastKeyAt) + PAUSE[expected];
      if (now > Math.min(pauseEnds, focusedAt + MOST_AFTER_FOCUS, giveUpAt)) this.release();
    }, CHECK_EVERY);
  }

  release(): void {
    clearInterval(this.#timer);
    for (const accelerator of this.#caught.splice(0)) globalShortcut.unregister(accelerator);
  }

  #type({ accelerator, text }: EarlyKey): void {
    this.#lastKeyAt = performance.now();
    const page = this.window.webContents;
    if (text) page.sendInputEvent({ type: 'char', keyCode: text });
    else
      for (const type of ['keyDown', 'keyUp'] as const) page.sendInputEvent({ type, keyCode: accelerator });
  }
}
