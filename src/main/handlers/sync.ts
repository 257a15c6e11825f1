import type { SyncHandlers } from '../../bridge/contract';
import type { Session } from '../session/session';
import type { UnlockedSession } from '../session/unlocked-session';

interface Dependencies {
  session: Pick<Session, 'stage' | 'unlocked' | 'offerKey' | 'requireOfferedKey'>;
}

export function syncHandlers({ session }: Dependencies): SyncHandlers {
  /** Each of these can end a pause, after which the folder has to catch up. */
  async function thenCatchUp<T>(work: (unlocked: UnlockedSession) => Promise<T>): Promise<T> {
    const { unlocked } = session;
    const result = await work(unlocked);
    await unlocked.refresh();
    unlocked.changed();
    return result;
  }

  return {
    takeArrivals: () => session.unlocked.liveSync.takeArrivals(),
    stopSync: () => thenCatchUp(({ vault }) => vault.sync.stop()),
    forgetComputer: ({ id }) => thenCatchUp(({ vault }) => vault.sync.forget(id)),

    async giveNewPassword({ password }) {
      const key = await thenCatchUp(async ({ liveSync, newKeys }) => {
        // Or else this password would be forgotten with the one that unlocked the vault.
        await liveSync.started;
        return newKeys.givePassword(password);
      });
      return { newRecoveryKey: session.stage === 'unlocked' ? session.offerKey(key) : null };
    },

    acceptNewKeys: () => thenCatchUp(({ newKeys }) => newKeys.accept(session.requireOfferedKey())),
    dismissNewKeys: () => thenCatchUp(({ newKeys }) => newKeys.dismiss()),

    closeNewKeys() {
      session.offerKey(undefined);
      if (session.stage === 'unlocked') session.unlocked.newKeys.forget();
    },
  };
}
