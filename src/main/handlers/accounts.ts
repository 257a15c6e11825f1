import type { AccountHandlers } from '../../bridge/contract';
import type { AccountView, CodeView } from '../../bridge/views';
import { codeAt, codeAtStep, stepAt } from '../../otp/code';
import { judgeCode } from '../../otp/drift';
import { typedAccount } from '../../otp/typed-account';
import { importInto, nothingFound } from '../../transfer/found';
import { counterOf } from '../../vault/counter';
import type { StoredAccount } from '../../vault/document';
import { addToGroup, editAccount, findAccount, purge, setTrashed, stepCounter } from '../../vault/edits';
import { copyCode } from '../desktop/clipboard';
import type { CodeClock } from '../session/code-clock';
import type { Session } from '../session/session';

/** Names each field, so that no secret, PIN or note reaches the window by accident. */
function viewOf(account: StoredAccount, usage: number): AccountView {
  const { id, type, issuer, name, algorithm, digits, groups, favourite, createdAt, trashedAt } = account;
  const period = account.type === 'hotp' ? undefined : account.period;
  const counter = counterOf(account);
  const hasNote = account.note !== '';
  return {
    id,
    type,
    issuer,
    name,
    algorithm,
    digits,
    period,
    counter,
    groups,
    favourite,
    hasNote,
    createdAt,
    trashedAt,
    usage,
  };
}

function codeView(account: StoredAccount, time: number, correctionSeconds: number): CodeView {
  const step = stepAt(account, time);
  const view = { id: account.id, code: codeAtStep(account, step) };
  if (account.type === 'hotp') return view;
  const from = (step * account.period - correctionSeconds) * 1000;
  return {
    ...view,
    timing: { next: codeAtStep(account, step + 1), from, until: from + account.period * 1000 },
  };
}

interface Dependencies {
  session: Pick<Session, 'unlocked'>;
  clock: Pick<CodeClock, 'now' | 'correctionSeconds' | 'setCorrection'>;
}

export function accountHandlers({ session, clock }: Dependencies): AccountHandlers {
  return {
    accounts() {
      const { document, usage } = session.unlocked;
      const now = Date.now();
      return document.accounts.map((account) => viewOf(account, usage.weightOf(account, now)));
    },

    codes({ ids }) {
      const wanted = new Set(ids);
      const time = clock.now();
      return session.unlocked.document.accounts
        .filter(({ id }) => wanted.has(id))
        .map((account) => codeView(account, time, clock.correctionSeconds));
    },

    async copyCode({ id, next }) {
      const { document, usage } = session.unlocked;
      const account = findAccount(document, id);
      const { code, timing } = codeView(account, clock.now(), clock.correctionSeconds);
      await copyCode(next && timing ? timing.next : code);
      return { usage: usage.record(account, Date.now()) };
    },

    note: ({ id }) => findAccount(session.unlocked.document, id).note,
    stepCounter: ({ id }) => session.unlocked.update(stepCounter(id)),
    editAccount: ({ id, changes }) => session.unlocked.update(editAccount(id, changes)),
    addToGroup: ({ ids, group }) => session.unlocked.update(addToGroup(ids, group)),
    setTrashed: ({ ids, trashed }) => session.unlocked.update(setTrashed(ids, trashed)),
    purge: ({ ids }) => session.unlocked.update(purge(ids)),

    manualCode: (fields) => codeAt(typedAccount(fields), clock.now()),

    async addManually(fields) {
      const { unlocked } = session;
      const { added } = await importInto(unlocked.vault.store, [
        { ...nothingFound(''), accounts: [typedAccount(fields)] },
      ]);
      unlocked.changed();
      return added > 0 ? 'added' : 'duplicate';
    },

    // Against the uncorrected clock, so that the answer is the whole correction.
    judgeCode: ({ id, code }) => judgeCode(findAccount(session.unlocked.document, id), code, Date.now()),
    setClockCorrection: ({ seconds }) => clock.setCorrection(seconds),
  };
}
