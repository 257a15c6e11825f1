import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { EarlyKeys } from '../../src/main/shortcut/early-keys';

const caught = vi.hoisted(() => new Map<string, () => void>());
vi.mock('electron', () => ({
  globalShortcut: {
    register: (key: string, action: () => void) => Boolean(caught.set(key, action)),
    unregister: (key: string) => caught.delete(key),
  },
}));
vi.mock('../../src/main/linux/wayland', () => ({ onWayland: () => false }));

beforeEach(() => void vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance'] }));
afterEach(() => void vi.useRealTimers());

test.runIf(process.platform === 'linux').each([
  ['password', 0],
  ['search', 16],
])('steady typing of a %s is caught for %i more keys after the focus', (expected, more) => {
  let focused = false;
  const sendInputEvent = vi.fn();
  const type = (keys: number): void => {
    for (let key = 0; key < keys; key++) {
      vi.advanceTimersByTime(60);
      caught.get('A')?.();
    }
  };
  new EarlyKeys({ isFocused: () => focused, webContents: { sendInputEvent } }).catch(expected);
  type(3);
  focused = true;
  type(40);
  expect(sendInputEvent).toHaveBeenCalledTimes(3 + more);
  expect(caught.size).toBe(0);
});
