/** Whether the global shortcut brought the window up, so that copying a code should send it away again. */
export const openedByShortcut = { active: false };

addEventListener('blur', () => (openedByShortcut.active = false));
