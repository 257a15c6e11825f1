/** Whether the global shortcut brought the window up, so that copying a code should send it away again. */
export const summons = { active: false };

addEventListener('blur', () => (summons.active = false));
