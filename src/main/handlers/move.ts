import type { MoveHandlers } from '../../bridge/contract';
import { liveAccountsWithIds } from '../../vault/document';
import type { CodeClock } from '../session/code-clock';
import type { Session } from '../session/session';

interface Dependencies {
  session: Pick<Session, 'unlocked'>;
  clock: Pick<CodeClock, 'now'>;
}

export function moveHandlers({ session, clock }: Dependencies): MoveHandlers {
  return {
    moveProgress: () => session.unlocked.move.progress(),
    moveChoose: ({ target, ids }) =>
      session.unlocked.move.choose(target, liveAccountsWithIds(session.unlocked.document, ids), Date.now()),
    moveConfirm: ({ id, confirmed }) => session.unlocked.move.setConfirmed(id, confirmed),
    moveEnd: () => session.unlocked.move.end(),

    async moveCheck({ id, code }) {
      const { unlocked } = session;
      const before = unlocked.document;
      const verdict = await unlocked.move.check(id, code, clock.now());
      if (unlocked.document !== before) unlocked.changed();
      return verdict;
    },
  };
}
