import type { SyncHandlers } from '../../bridge/contract';
import type { Session } from '../session/session';

interface Dependencies {
  session: Pick<Session, 'stage' | 'unlocked' | 'offerKey' | 'offeredKey'>;
}

export function syncHandlers({ session }: Dependencies): SyncHandlers {
  return {
    takeArrivals: () => session.unlocked.takeArrivals(),
    stopSync: () => session.unlocked.thenCatchUp(({ sync }) => sync.stop()),
    forgetComputer: ({ id }) => session.unlocked.thenCatchUp(({ sync }) => sync.forget(id)),

    async giveNewPassword({ password }) {
      const { unlocked } = session;
      // Or else this password would be forgotten with the one that unlocked the vault.
      await unlocked.upkeep.started;
      const { needsNewPassword, newRecoveryKey } = await unlocked.thenCatchUp(() =>
        unlocked.newKeys.givePassword(password),
      );
      return {
        needsNewPassword,
        newRecoveryKey: session.stage === 'unlocked' ? session.offerKey(newRecoveryKey) : null,
      };
    },

    acceptNewKeys({ newPassword }) {
      const { unlocked, offeredKey } = session;
      return unlocked.thenCatchUp(() => unlocked.newKeys.accept(offeredKey, newPassword));
    },

    dismissNewKeys: () => session.unlocked.thenCatchUp(({ sync }) => sync.claims.dismiss()),

    closeNewKeys() {
      session.offerKey(undefined);
      if (session.stage === 'unlocked') session.unlocked.newKeys.forget();
    },
  };
}
