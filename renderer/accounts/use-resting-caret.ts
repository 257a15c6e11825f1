import type { RefObject } from 'preact';
import { useEffect } from 'preact/hooks';

const REST_AFTER = 10_000;
const WAKING_EVENTS = ['keydown', 'pointerdown', 'focus'];

/**
 * A blinking caret redraws the window twice a second, which costs more than all else in an idle app. Newer
 * Chromium can hold it still with CSS; in older ones it is put away after a pause, until the next key.
 */
export function useRestingCaret(field: RefObject<HTMLInputElement | null>): void {
  useEffect(() => {
    if (CSS.supports('caret-animation', 'manual')) return undefined;
    let timer: number | undefined;
    const focused = (): HTMLInputElement | null =>
      document.activeElement === field.current ? field.current : null;
    const wake = (): void => {
      const input = focused();
      if (input && getSelection()?.rangeCount === 0) {
        input.blur();
        input.focus();
      }
      clearTimeout(timer);
      timer = window.setTimeout(() => focused() && getSelection()?.removeAllRanges(), REST_AFTER);
    };
    wake();
    for (const type of WAKING_EVENTS) addEventListener(type, wake, { capture: type !== 'focus' });
    return () => {
      clearTimeout(timer);
      for (const type of WAKING_EVENTS) removeEventListener(type, wake, { capture: type !== 'focus' });
    };
  }, []);
}
