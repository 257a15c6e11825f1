// A key that is held repeats, first after a delay and then quickly, and Electron reports each repeat as a press.
const FIRST_REPEAT_WITHIN = 1_200;
const NEXT_REPEAT_WITHIN = 150;

interface Target {
  isOpen: () => boolean;
  open: () => void;
  close: () => void;
}

/** Opens and closes the palette by turns, once for each press however long it is held. */
export class ShortcutToggle {
  #last: { at: number; leftOpen: boolean; mayRepeat: boolean } | undefined;
  /** Takes back a press that turns out to have been the first repeat. */
  #undo: (() => void) | undefined;

  constructor(private readonly target: Target) {}

  press(): void {
    const { target } = this;
    const [last, undo, at, open] = [this.#last, this.#undo, performance.now(), target.isOpen()];
    const gap = at - (last?.at ?? -Infinity);
    const mayRepeat = gap < FIRST_REPEAT_WITHIN && open === last?.leftOpen;
    this.#undo = undefined;
    if (last?.mayRepeat && gap < NEXT_REPEAT_WITHIN) undo?.();
    else if (!open) {
      // Opening never waits, or keys would go to the other program.
      target.open();
      if (mayRepeat) this.#undo = target.close;
    } else if (mayRepeat) {
      const timer = setTimeout(() => this.#closeLate(), NEXT_REPEAT_WITHIN);
      this.#undo = () => clearTimeout(timer);
    } else target.close();
    this.#last = { at, leftOpen: target.isOpen(), mayRepeat };
  }

  #closeLate(): void {
    this.target.close();
    if (this.#last) this.#last = { ...this.#last, leftOpen: false, mayRepeat: false };
  }
}
