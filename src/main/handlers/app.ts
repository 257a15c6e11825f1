import type { AppHandlers } from '../../bridge/contract';
import { warmUp } from '../../vault/file/warm-up';
import type { Desktop } from '../desktop/desktop';
import type { CommandLineCodes } from '../session/command-line-codes';
import { readLoginItem, setLoginItem } from '../desktop/login-item';
import type { Notices } from '../session/notices';

interface Dependencies {
  desktop: Pick<Desktop, 'state' | 'changePreferences' | 'controls' | 'noteActivity' | 'quitRequest'>;
  notices: Pick<Notices, 'dismiss'>;
  commandLine: Pick<CommandLineCodes, 'follow'>;
}

export function appHandlers({ desktop, notices, commandLine }: Dependencies): AppHandlers {
  return {
    appState: () => desktop.state,
    setPreferences(changes) {
      desktop.changePreferences(changes);
      commandLine.follow();
    },
    async firstScreenShown() {
      // Whatever can wait is done while the password is being typed.
      await Promise.all([desktop.controls.add(), warmUp()]);
    },
    activity: () => desktop.noteActivity(),
    answerQuit: ({ answer }) => desktop.quitRequest.answer(answer),
    loginItem: readLoginItem,
    setLoginItem: ({ on }) => setLoginItem(on),
    dismissNotices: ({ seen }) => notices.dismiss(seen),
  };
}
