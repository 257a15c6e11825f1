import type { AccountHandlers } from '../../bridge/contract';
import type { AccountView, CodeView } from '../../bridge/views';
import { makeKey } from '../../otp/account';
import { codeAt, codeAtStep, stepAt } from '../../otp/code';
import { judgeCode } from '../../otp/drift';
import { typedAccount } from '../../otp/typed-account';
import { importInto, nothingFound } from '../../import/found';
import { accountToShow } from '../../import/new-accounts';
import { conflictOf } from '../../vault/accounts/conflicts';
import { basisOf } from '../../vault/accounts/edit-fields';
import { counterOf } from '../../vault/accounts/counter';
import { idsOf, type StoredAccount } from '../../vault/document';
import {
  addToGroup,
  editAccount,
  editWarnings,
  findAccount,
  purge,
  renamingWarnings,
  setTrashed,
  settleAlternatives,
  stepCounter,
} from '../../vault/accounts/edits';
import { openProperties } from '../../vault/accounts/fields';
import { settingsOf } from '../../vault/accounts/versions';
import { unknownAccountsWarning } from '../../vault/merge/announcements';
import { deletedAccounts } from '../../vault/merge/tombstones';
import { copyCode } from '../desktop/clipboard';
import type { CodeClock } from '../session/code-clock';
import type { Session } from '../session/session';

/** Names what it takes, so that no secret, PIN or note reaches the window by accident. */
function viewOf(
  account: StoredAccount,
  usage: number,
  deletion: Pick<AccountView, 'wasDeleted' | 'deletedOn'>,
): AccountView {
  const { id, type, createdAt } = account;
  return {
    ...openProperties(account),
    id,
    type,
    counter: counterOf(account),
    hasNote: account.note !== '',
    hasConflict: conflictOf(account) !== undefined,
    ...deletion,
    createdAt,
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
  session: Pick<Session, 'unlocked' | 'notices' | 'device'>;
  clock: Pick<CodeClock, 'now' | 'correctionSeconds' | 'setCorrection'>;
}

export function accountHandlers({ session, clock }: Dependencies): AccountHandlers {
  return {
    accounts() {
      const { document, usage, vault } = session.unlocked;
      const now = session.device.clock();
      const deleted = new Set(deletedAccounts(document));
      return document.accounts.map((account) =>
        viewOf(
          account,
          usage.weightOf(account, now),
          deleted.has(account)
            ? { wasDeleted: true, deletedOn: vault.sync.deletedOn(account) }
            : { wasDeleted: false },
        ),
      );
    },

    unknownAccounts: () => unknownAccountsWarning(session.unlocked.document)[0] ?? null,

    codes({ ids }) {
      const wanted = new Set(ids);
      const time = clock.now();
      // A merge can change an account's id, so each code goes under the id that was asked for.
      return session.unlocked.document.accounts
        .filter(({ id, aliases }) => wanted.has(id) || aliases)
        .flatMap((account) =>
          idsOf(account)
            .filter((id) => wanted.has(id))
            .map((id) => ({ ...codeView(account, time, clock.correctionSeconds), id })),
        );
    },

    async copyCode({ id, next }) {
      await session.unlocked.usage.refresh();
      const { document, usage } = session.unlocked;
      const account = findAccount(document, id);
      const { code, timing } = codeView(account, clock.now(), clock.correctionSeconds);
      await copyCode(next && timing ? timing.next : code);
      const repeated = usage.isCodeUsed(account);
      return { usage: usage.record(account, session.device.clock()), repeated };
    },

    accountToEdit({ id }) {
      const account = findAccount(session.unlocked.document, id);
      return {
        account: viewOf(account, 0, { wasDeleted: false }),
        note: account.note,
        basis: basisOf(account),
      };
    },

    async editAccount({ id, changes, consent, basis }) {
      const { unlocked } = session;
      const before = findAccount(unlocked.document, id);
      await unlocked.update(editAccount(id, changes, consent, basis));
      const saved = findAccount(unlocked.document, id);
      session.notices.add([...editWarnings(saved, changes), ...renamingWarnings(before, saved, basis)]);
    },

    stepCounter: ({ id }) => session.unlocked.update(stepCounter(id)),
    addToGroup: ({ ids, group }) => session.unlocked.update(addToGroup(ids, group)),
    setTrashed: ({ ids, trashed }) => session.unlocked.update(setTrashed(ids, trashed)),
    purge: ({ ids }) => session.unlocked.update(purge(ids)),

    settingsChoices({ id }) {
      const account = findAccount(session.unlocked.document, id);
      const others = conflictOf(account)?.settings ?? [];
      const basis = basisOf(account);
      return (others.length > 0 ? [settingsOf(account), ...others] : []).map((settings) => {
        const key = makeKey({ ...account, ...settings });
        return {
          settings,
          basis,
          code: codeView({ ...account, ...key }, clock.now(), clock.correctionSeconds),
        };
      });
    },

    alternatives({ id }) {
      const account = findAccount(session.unlocked.document, id);
      const { notes = [], groups = [] } = conflictOf(account) ?? {};
      return { notes, groups, basis: basisOf(account) };
    },

    settleAlternatives: ({ id, keep, basis }) => session.unlocked.update(settleAlternatives(id, keep, basis)),

    manualCode: (fields) => codeAt(typedAccount(fields), clock.now()),

    async addManually(fields) {
      const { unlocked } = session;
      const [before, accounts] = [unlocked.document, [typedAccount(fields)]];
      const { added } = await importInto(unlocked.vault.store, [{ ...nothingFound(''), accounts }]);
      unlocked.changed();
      return added > 0 ? accountToShow(before, unlocked.document, accounts) : null;
    },

    // Against the uncorrected clock, so that the answer is the whole correction.
    judgeCode: ({ id, code }) =>
      judgeCode(findAccount(session.unlocked.document, id), code, session.device.clock()),
    setClockCorrection: ({ seconds }) => clock.setCorrection(seconds),
  };
}
