// On Linux, making a tray icon succeeds even where nothing shows it, so the desktop is asked.
import { usesSessionBus } from '../platform';
import { connectToBus, isRunning, readProperty } from './session-bus';

const NAME = 'org.kde.StatusNotifierWatcher';
const WATCHER = { destination: NAME, path: '/StatusNotifierWatcher', interface: NAME };

/** The watcher only keeps a list: it takes a host to show the icons. Undefined when the desktop cannot be asked. */
export async function desktopHasTray(): Promise<boolean | undefined> {
  if (!usesSessionBus(process.platform)) return true;
  return (await isRunning(NAME)) && (await readProperty(WATCHER, 'IsStatusNotifierHostRegistered')) === true;
}

/** Calls back whenever the answer above may have changed. */
export async function watchTrayHost(onChange: () => void): Promise<void> {
  const bus = usesSessionBus(process.platform) ? await connectToBus() : undefined;
  if (!bus) return;
  void bus.closed.then(onChange);
  await bus.listen(`type='signal',member='NameOwnerChanged',arg0='${NAME}'`, ({ member }) => {
    if (member === 'NameOwnerChanged') onChange();
  });
  await bus.listen(`type='signal',interface='${NAME}'`, ({ member }) => {
    if (member.startsWith('StatusNotifierHost')) onChange();
  });
}
