import { usesSessionBus } from '../platform';
import { ask, connectToBus } from './session-bus';

// Those that Chromium listens to for `getSystemIdleState`.
const SCREEN_SAVERS = ['freedesktop', 'cinnamon', 'gnome', 'mate', 'xfce'].map((maker) => {
  const name = `org.${maker}.ScreenSaver`;
  return { destination: name, path: `/org/${maker}/ScreenSaver`, interface: name };
});

const LOGIND = 'org.freedesktop.login1';
const LOGIN_SESSION = `${LOGIND}.Session`;

/** Whether the app hears of a screen lock. Some services own the name but refuse the question, and send no news. */
export async function isScreenLockAnnounced(): Promise<boolean> {
  if (!usesSessionBus(process.platform)) return true;
  const answers = await Promise.all(SCREEN_SAVERS.map((saver) => ask(saver, 'GetActive')));
  return answers.some((answer) => typeof answer === 'boolean');
}

/** Stands in for Electron's `lock-screen` event, which Linux lacks. */
export async function watchScreenLock(onLock: () => void): Promise<void> {
  if (usesSessionBus(process.platform)) await Promise.all([watchScreenSavers(onLock), watchLogind(onLock)]);
}

async function watchScreenSavers(onLock: () => void): Promise<void> {
  const bus = await connectToBus();
  await bus?.listen("type='signal',member='ActiveChanged'", (signal) => {
    const fromSaver = SCREEN_SAVERS.some((saver) => saver.interface === signal.interface);
    if (fromSaver && signal.body?.[0] === true) onLock();
  });
}

/** `loginctl lock-session`, by which desktops without a screen saver service start their locker. */
async function watchLogind(onLock: () => void): Promise<void> {
  const bus = await connectToBus('system');
  if (!bus) return;
  const manager = { destination: LOGIND, path: '/org/freedesktop/login1', interface: `${LOGIND}.Manager` };
  // `auto` is the caller's session, or the user's graphical one for a program that systemd has started.
  const [path] = (await bus.call(manager, 'GetSession', 's', 'auto')) ?? [];
  if (typeof path !== 'string') {
    bus.close();
    return;
  }
  await bus.listen(
    `type='signal',sender='${LOGIND}',path='${path}',interface='${LOGIN_SESSION}'`,
    (signal) => {
      if (signal.path === path && signal.member === 'Lock') onLock();
    },
  );
}
