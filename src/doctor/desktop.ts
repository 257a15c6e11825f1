// The checks that only the app can make. It gathers the facts, and the verdicts are here.
import {
  failed,
  named,
  ok,
  paragraph,
  skipped,
  warning,
  type Check,
  type Finding,
  type Sentence,
} from './check';
import { judgeShortcut, type ShortcutProblem } from './shortcut';

/** `no-bus`: a Linux desktop that cannot be asked. */
export type TrayState = 'shown' | 'absent' | 'no-bus';
/** `not-asked`: the system's own, which cannot be tried without risking a prompt. */
export type KeyringState =
  'unlocked' | 'locked' | 'empty' | 'silent' | 'not-started' | 'absent' | 'no-bus' | 'not-asked';

export interface DesktopFacts {
  shortcut: { accelerator: string; problem: ShortcutProblem | undefined };
  tray: TrayState;
  keyring: KeyringState;
  screenLock: { announced: boolean; lockAfterMinutes: number };
  sandbox: { on: boolean; asRoot: boolean; appImage: boolean };
}

const TRAY: Record<TrayState, Finding> = {
  shown: ok('doctor.tray.shown'),
  absent: warning('doctor.tray.absent', 'doctor.tray.add'),
  'no-bus': warning('doctor.tray.noBus', 'doctor.desktop.startInSession'),
};

const keyringWarning = (detail: Sentence, advice: Sentence): Finding =>
  warning(paragraph(detail, 'doctor.keyring.notNeeded'), advice);

const KEYRING: Record<KeyringState, Finding> = {
  unlocked: ok('doctor.keyring.unlocked'),
  locked: keyringWarning('doctor.keyring.locked', 'doctor.keyring.unlock'),
  empty: keyringWarning('doctor.keyring.noDefault', 'doctor.keyring.makeOne'),
  silent: keyringWarning('doctor.keyring.silent', 'doctor.keyring.logInAgain'),
  'not-started': keyringWarning('doctor.keyring.notStarted', 'doctor.keyring.startAtLogin'),
  absent: keyringWarning('doctor.keyring.absent', 'doctor.keyring.install'),
  'no-bus': keyringWarning('doctor.keyring.noBus', 'doctor.desktop.startInSession'),
  'not-asked': skipped('doctor.keyring.notAsked'),
};

function judgeScreenLock({ announced, lockAfterMinutes }: DesktopFacts['screenLock']): Finding {
  if (announced) return ok('doctor.screenLock.announced');
  const detail = 'doctor.screenLock.unannounced';
  return lockAfterMinutes === 0
    ? failed(paragraph(detail, 'doctor.screenLock.neverLocks'), 'doctor.screenLock.chooseTime')
    : warning(detail, 'doctor.screenLock.lockByHand');
}

function judgeSandbox(platform: NodeJS.Platform, { on, asRoot, appImage }: DesktopFacts['sandbox']): Finding {
  if (on) return ok('doctor.sandbox.on');
  const detail = 'doctor.sandbox.off';
  if (asRoot) return failed(detail, 'doctor.sandbox.notAsRoot');
  if (appImage) return failed(detail, 'doctor.sandbox.notAsAppImage');
  const plainly = 'doctor.sandbox.startPlainly';
  return platform === 'linux'
    ? failed(detail, plainly, 'doctor.sandbox.installDeb')
    : failed(detail, plainly);
}

export function judgeDesktop(platform: NodeJS.Platform, facts: DesktopFacts): Check[] {
  const { shortcut, tray, keyring, screenLock, sandbox } = facts;
  return [
    named('shortcut', 'doctor.title.shortcut', judgeShortcut(shortcut.accelerator, shortcut.problem)),
    named('tray', 'doctor.title.tray', TRAY[tray]),
    named('keyring', 'doctor.title.keyring', KEYRING[keyring]),
    named('screen-lock', 'doctor.title.screenLock', judgeScreenLock(screenLock)),
    named('sandbox', 'doctor.title.sandbox', judgeSandbox(platform, sandbox)),
  ];
}
