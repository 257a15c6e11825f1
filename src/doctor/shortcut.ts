import { failed, ok, warning, type Finding } from './check';

const PROBLEMS = {
  taken: failed('doctor.shortcut.taken', 'doctor.shortcut.chooseAnother'),
  'alt-gr': warning('doctor.shortcut.altGr', 'doctor.shortcut.avoidAltGr'),
  'wayland-old-runtime': failed('doctor.shortcut.oldRuntime', 'doctor.shortcut.updateOrBind'),
  'wayland-no-portal': failed('doctor.shortcut.noPortal', 'doctor.shortcut.bind'),
  'wayland-not-installed': warning('doctor.shortcut.notInstalled', 'doctor.shortcut.installOrBind'),
  'wayland-unconfirmed': warning('doctor.shortcut.unconfirmed', 'doctor.shortcut.tryOrBind'),
};

export type ShortcutProblem = keyof typeof PROBLEMS;

export function judgeShortcut(accelerator: string, problem: ShortcutProblem | undefined): Finding {
  if (problem) return PROBLEMS[problem];
  return ok(accelerator === '' ? 'doctor.shortcut.off' : 'doctor.shortcut.registered');
}
