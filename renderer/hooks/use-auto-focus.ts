import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** Moves the focus to a new screen or step: to its marked field, or else to the element itself. */
export function useAutoFocus<T extends HTMLElement>(step?: unknown): RefObject<T | null> {
  const ref = useRef<T>(null);
  useLayoutEffect(() => {
    const first = ref.current?.querySelector<HTMLElement>('[data-first]');
    if (first) first.focus();
    else ref.current?.focus({ preventScroll: true });
  }, [step]);
  return ref;
}
