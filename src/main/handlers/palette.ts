import type { PaletteHandlers } from '../../bridge/contract';
import { codeAtStep, stepAt } from '../../otp/code';
import { hasSettingsConflict } from '../../vault/accounts/conflicts';
import { findAccount, stepCounter } from '../../vault/accounts/edits';
import { copyCode } from '../desktop/clipboard';
import type { Desktop } from '../desktop/desktop';
import { t } from '../text';
import { notify } from '../desktop/notification';
import type { CodeClock } from '../session/code-clock';
import { offerFor } from '../session/offer';
import type { Session } from '../session/session';

interface Dependencies {
  session: Pick<Session, 'unlocked' | 'device'>;
  clock: Pick<CodeClock, 'now'>;
  desktop: Pick<Desktop, 'state' | 'palette' | 'openWindow' | 'sendEvent'>;
}

export function paletteHandlers({ session, clock, desktop }: Dependencies): PaletteHandlers {
  const { palette } = desktop;
  return {
    paletteReady: () => palette.noteReady(),
    closePalette: () => palette.close(),
    holdPalette: ({ held }) => palette.hold(held),
    waiting: () => session.unlocked.waiting,

    openMainWindow({ forgot }) {
      if (forgot) desktop.sendEvent('forgotPassword', null);
      desktop.openWindow();
    },

    async offers({ ids }) {
      await session.unlocked.usage.refresh();
      const { document, usage } = session.unlocked;
      const { hideCodes } = desktop.state.preferences;
      const wanted = new Set(ids);
      return document.accounts
        .filter(({ id }) => wanted.has(id))
        .map((account) => offerFor(account, clock.now(), usage.isCodeUsed(account)))
        .map((offer) => (hideCodes ? { ...offer, code: null } : offer));
    },

    async copyFromPalette({ id, which }) {
      await session.unlocked.usage.refresh();
      const before = findAccount(session.unlocked.document, id);
      const wantsNew = which === 'next' || (which === 'offered' && session.unlocked.usage.isCodeUsed(before));
      if (before.type === 'hotp' && wantsNew) await session.unlocked.update(stepCounter(id));

      // Asked for again, as the app may have locked during the save.
      const { document, usage } = session.unlocked;
      const account = findAccount(document, id);
      const time = clock.now();
      const ahead = which === 'next' && account.type !== 'hotp' ? 1 : 0;
      await copyCode(
        which === 'offered'
          ? offerFor(account, time, false).code
          : codeAtStep(account, stepAt(account, time) + ahead),
      );
      usage.record(account, session.device.clock());
      palette.close();
      // A quick typist never saw the row's mark.
      if (hasSettingsConflict(account)) void notify(t('desktop.copiedInConflict'));
    },
  };
}
