import type { AppHandlers } from '../../bridge/contract';
import { warmUp } from '../../vault/warm-up';
import type { Desktop } from '../desktop/desktop';

interface Dependencies {
  desktop: Pick<
    Desktop,
    'state' | 'changePreferences' | 'addSystemControls' | 'noteActivity' | 'returnFocus'
  >;
}

export function appHandlers({ desktop }: Dependencies): AppHandlers {
  return {
    appState: () => desktop.state,
    setPreferences: (changes) => desktop.changePreferences(changes),
    async firstScreenShown() {
      // Whatever can wait is done while the password is being typed.
      await Promise.all([desktop.addSystemControls(), warmUp()]);
    },
    activity: () => desktop.noteActivity(),
    returnFocus: () => desktop.returnFocus(),
  };
}
