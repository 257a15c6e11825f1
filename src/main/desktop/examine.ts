import { checkComputer } from '../../doctor/computer';
import { judgeDesktop } from '../../doctor/desktop';
import { reportOn, type DoctorReport } from '../../doctor/report';
import { outdatedRuntime } from '../runtime';
import type { Desktop } from './desktop';
import { isSandboxed } from '../windows/hardening';
import { keyringState } from '../keyring/keyring-state';
import { isScreenLockAnnounced } from '../linux/screen-lock';

/** The command line's checks, and those of the desktop. */
export async function examine(
  home: string,
  desktop: Pick<Desktop, 'state' | 'controls'>,
): Promise<DoctorReport> {
  const [computer, controls, keyring, announced] = await Promise.all([
    checkComputer(
      { home, clock: Date.now },
      { version: process.versions.electron, outdated: outdatedRuntime },
    ),
    desktop.controls.review(),
    keyringState(),
    isScreenLockAnnounced(),
  ]);
  const screenLock = { announced, lockAfterMinutes: desktop.state.preferences.lockAfterMinutes };
  const sandbox = {
    on: isSandboxed(),
    asRoot: process.getuid?.() === 0,
    appImage: Boolean(process.env.APPIMAGE),
  };
  return reportOn([
    ...computer,
    ...judgeDesktop(process.platform, { ...controls, keyring, screenLock, sandbox }),
  ]);
}
