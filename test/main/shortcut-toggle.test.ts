import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ShortcutToggle } from '../../src/main/shortcut/shortcut-toggle';

beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }));
afterEach(() => void vi.useRealTimers());

/** Presses the shortcut after each wait, and returns what became of the palette. */
function play(waits: number[], open = false): string[] {
  const steps: string[] = [];
  const toggle = new ShortcutToggle({
    isOpen: () => open,
    open: () => void ((open = true), steps.push('open')),
    close: () => void ((open = false), steps.push('close')),
  });
  for (const wait of waits) {
    vi.advanceTimersByTime(wait);
    toggle.press();
  }
  vi.runAllTimers();
  return steps;
}

const held = (repeats: number): number[] => [0, 500, ...Array<number>(repeats).fill(33)];

test.each([1, 2, 3, 40])('a shortcut that is held for %i more repeats counts once', (repeats) => {
  expect(play(held(repeats))).toEqual(['open']);
  expect(play(held(repeats), true).at(-1)).toBe('close');
});

test.each([100, 400, 3000])('a second press after %i ms closes', (wait) =>
  expect(play([0, wait])).toEqual(['open', 'close']),
);

test('presses count again after a hold', () =>
  expect(play([...held(5), 300, 300])).toEqual(['open', 'close', 'open']));
