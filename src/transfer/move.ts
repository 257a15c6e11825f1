import fs from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import { ifPresent, onDisk } from '../base/disk-errors';
import { Refusal } from '../base/refusal';
import { SerialQueue } from '../base/serial-queue';
import { readState, writeState } from '../base/state-file';
import { judgeCode, type CodeVerdict } from '../otp/drift';
import { isOrWasVault, liveAccounts, type StoredAccount } from '../vault/document';
import { findAccount, raiseCounter } from '../vault/edits';
import { fingerprintsOf, isAmong, keyFingerprint } from '../store/fingerprint';
import type { VaultStore } from '../store/vault-store';

export const MOVE_TARGETS = ['google', 'aegis', '2fas', 'ente', 'bitwarden', 'uris', 'qr'] as const;
export type MoveTarget = (typeof MOVE_TARGETS)[number];

const stateShape = z.object({
  vaultId: z.string(),
  startedAt: z.number(),
  target: z.enum(MOVE_TARGETS),
  // Both are fingerprints, so an account whose codes have changed since must be moved and checked again.
  chosen: z.array(z.string()),
  confirmed: z.array(z.string()),
});
type MoveState = z.infer<typeof stateShape>;

export interface MoveProgress {
  startedAt: number;
  target: MoveTarget;
  chosen: string[];
  confirmed: string[];
  /** Every account in use that is not confirmed, whether chosen for this transfer or not. */
  left: string[];
}

/** A move to a new phone. Its progress is kept on disk, without labels or secrets. */
export class Move {
  readonly #queue = new SerialQueue();
  readonly #path: string;

  constructor(
    private readonly store: VaultStore,
    home: string,
  ) {
    this.#path = join(home, 'move.json');
  }

  /** Null when no move is under way. */
  async progress(): Promise<MoveProgress | null> {
    const state = await this.#queue.run(() => this.#read());
    if (!state) return null;
    const [chosen, confirmed] = [new Set(state.chosen), new Set(state.confirmed)];
    const live = liveAccounts(this.store.document);
    const idsOf = (test: (account: StoredAccount) => boolean): string[] =>
      live.filter(test).map(({ id }) => id);
    return {
      startedAt: state.startedAt,
      target: state.target,
      chosen: idsOf((account) => isAmong(chosen, account)),
      confirmed: idsOf((account) => isAmong(confirmed, account)),
      left: idsOf((account) => !isAmong(confirmed, account)),
    };
  }

  /** Starts a move, or a further transfer within one: what is confirmed stays confirmed. */
  choose(target: MoveTarget, accounts: readonly StoredAccount[], now: number): Promise<void> {
    const chosen = accounts.map(keyFingerprint);
    return this.#queue.run(async () => {
      const { confirmed = [], startedAt = now } = (await this.#read()) ?? {};
      await writeState(this.#path, {
        vaultId: this.store.document.id,
        startedAt,
        target,
        chosen,
        confirmed,
      } satisfies MoveState);
    });
  }

  /** Only a right code confirms: a phone whose clock is off still gives codes that sites refuse. */
  async check(id: string, typed: string, time: number): Promise<CodeVerdict> {
    const verdict = judgeCode(findAccount(this.store.document, id), typed, time);
    if (verdict.verdict !== 'right') return verdict;
    if (verdict.counter !== undefined) await this.store.update(raiseCounter(id, verdict.counter));
    await this.setConfirmed(id, true);
    return verdict;
  }

  setConfirmed(id: string, confirmed: boolean): Promise<void> {
    return this.#queue.run(async () => {
      const state = await this.#read();
      if (!state) throw new Refusal('No move is under way; choose the app on the new phone first.');
      const own = fingerprintsOf(findAccount(this.store.document, id));
      const others = state.confirmed.filter((other) => !own.includes(other));
      await writeState(this.#path, { ...state, confirmed: confirmed ? [...others, ...own] : others });
    });
  }

  end(): Promise<void> {
    return this.#queue.run(() => onDisk('end the move', () => ifPresent(fs.unlink(this.#path))));
  }

  async #read(): Promise<MoveState | undefined> {
    const state = await readState(this.#path, stateShape);
    return state && isOrWasVault(this.store.document, state.vaultId) ? state : undefined;
  }
}
