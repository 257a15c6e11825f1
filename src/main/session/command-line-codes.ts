import { asRefusal, Refusal } from '../../base/refusal';
import { SerialQueue } from '../../base/serial-queue';
import type { CommandLineUse, CommandLineUses } from '../../bridge/calls/command-line';
import type { Message } from '../../messages/message';
import { labelOf, type Labels } from '../../otp/account';
import type { Answer } from '../../codes/protocol';
import { accountsToCode, codesOf } from '../../codes/codes';
import type { CodeClock } from './code-clock';
import type { Session } from './session';

const MOST_LISTED = 100;
const MOST_NAMED = 3;

const usedCodeWarning = (account: Labels): Message => ({
  kind: 'codes.alreadyUsed',
  label: labelOf(account),
});

interface Dependencies {
  home: string;
  session: Pick<Session, 'stage' | 'unlocked' | 'notices'>;
  clock: Pick<CodeClock, 'now' | 'correctionSeconds'>;
  isAllowed: () => boolean;
  onUse: () => void;
}

/** Gives `sparekey code` its codes while the app is unlocked and the user allows it, and keeps a record of each use. */
export class CommandLineCodes {
  readonly #queue = new SerialQueue();
  #wanted = false;
  #stop: (() => void) | undefined;
  // By id, so that no label outlasts a lock.
  #uses: CommandLineUses = { count: 0, latest: [] };

  constructor(private readonly needs: Dependencies) {}

  get uses(): CommandLineUses {
    return this.#uses;
  }

  /** Only those that the user has seen. */
  dismiss(count: number): void {
    const left = Math.max(0, this.#uses.count - count);
    this.#uses = { count: left, latest: this.#uses.latest.slice(0, left) };
  }

  /** Follows every change of the stage or of the preferences. */
  follow(): void {
    const { home, session, isAllowed } = this.needs;
    const wanted = session.stage === 'unlocked' && isAllowed();
    if (wanted === this.#wanted) return;
    this.#wanted = wanted;
    this.#stopListening();
    if (!wanted) return;
    this.#queue
      .run(async () => {
        const { startRelay } = await import('../../codes/server');
        this.#stopListening();
        this.#stop = await startRelay(home, (query) => this.#answer(query));
        if (!this.#wanted) this.#stopListening();
      })
      .catch((error: unknown) => session.notices.add([asRefusal(error).reason]));
  }

  #stopListening(): void {
    this.#stop?.();
    this.#stop = undefined;
  }

  /** It is no activity: a script must not keep the app from locking. */
  async #answer(query: string | undefined): Promise<Answer> {
    const { session, clock, onUse } = this.needs;
    const unavailable = (): Refusal => new Refusal({ kind: 'codes.appUnavailable' }, 'locked');
    // The command before this one may have saved, and the app may not have heard of it yet.
    const { vault, usage } = session.unlocked;
    await Promise.all([vault.store.refresh(), usage.refresh()]).catch(() => Promise.reject(unavailable()));
    if (!this.#wanted) throw unavailable();
    const accounts = accountsToCode(session.unlocked.document, query);
    const repeated = accounts.filter((account) => usage.isCodeUsed(account)).map(usedCodeWarning);
    // A list of all codes uses none of them up, and a wide query says nothing of which account is a habit.
    for (const account of query?.trim() ? accounts : [])
      if (accounts.length === 1 || account.type === 'hotp') usage.record(account, vault.device.clock());
    const use: CommandLineUse = {
      at: vault.device.clock(),
      accounts: accounts.length,
      ids: accounts.slice(0, MOST_NAMED).map(({ id }) => id),
    };
    this.#uses = { count: this.#uses.count + 1, latest: [use, ...this.#uses.latest].slice(0, MOST_LISTED) };
    onUse();
    const { codes, warnings } = codesOf(accounts, clock.now());
    return { codes, warnings: [...warnings, ...repeated], correctionSeconds: clock.correctionSeconds };
  }
}
