import { Notification } from 'electron';
import { usesSessionBus } from '../platform';
import { connectToBus } from '../linux/session-bus';

const NOTIFICATIONS = {
  destination: 'org.freedesktop.Notifications',
  path: '/org/freedesktop/Notifications',
  interface: 'org.freedesktop.Notifications',
  start: true,
};
const DESKTOP_DECIDES_HOW_LONG = -1;

// Each takes the place of the one before, so that a script in a loop does not fill the screen.
let shown: Notification | undefined;
let shownId = 0;

/** The system keeps notifications and shows them on its lock screen, so the text must hold no label. */
export async function notify(text: string): Promise<void> {
  if (!usesSessionBus(process.platform)) {
    shown?.close();
    shown = new Notification({ title: 'Sparekey', body: text, silent: true });
    shown.show();
    return;
  }
  // Electron's own would block the app for as long as the desktop takes to answer.
  const bus = await connectToBus();
  const fields = ['Sparekey', shownId, '', 'Sparekey', text, [], [], DESKTOP_DECIDES_HOW_LONG];
  const [id] =
    (await bus?.call(NOTIFICATIONS, 'Notify', 'susssasa{sv}i', ...fields).finally(() => bus.close())) ?? [];
  if (typeof id === 'number') shownId = id;
}
