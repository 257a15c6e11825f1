import type { KeyringState } from '../../doctor/desktop';
import { usesSessionBus } from '../platform';
import { ask, canBeStarted, isRunning, readProperty } from '../linux/session-bus';

const SECRETS = 'org.freedesktop.secrets';

/** Reads no item, starts nothing and never prompts. `safeStorage` would block the app on a locked keyring. */
export async function keyringState(): Promise<KeyringState> {
  if (!usesSessionBus(process.platform)) return 'not-asked';
  const running = await isRunning(SECRETS);
  if (running === undefined) return 'no-bus';
  if (!running) return (await canBeStarted(SECRETS)) ? 'not-started' : 'absent';

  const service = {
    destination: SECRETS,
    path: '/org/freedesktop/secrets',
    interface: 'org.freedesktop.Secret.Service',
  };
  const path = await ask(service, 'ReadAlias', 'default');
  if (typeof path !== 'string') return 'silent';
  if (path === '/') return 'empty';
  const locked = await readProperty(
    { ...service, path, interface: 'org.freedesktop.Secret.Collection' },
    'Locked',
  );
  if (typeof locked !== 'boolean') return 'silent';
  return locked ? 'locked' : 'unlocked';
}
