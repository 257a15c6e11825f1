import { Refusal } from '../../base/refusal';

const REVEAL_FOR = 15 * 60_000;

/** The time after a typed credential in which secrets may be shown. Setting the computer's clock does not stretch it. */
export class RevealTime {
  #until = 0;

  begin(): void {
    this.#until = performance.now() + REVEAL_FOR;
  }

  end(): void {
    this.#until = 0;
  }

  /** Call it again after every wait, as the app may have locked meanwhile. */
  require(): void {
    if (performance.now() < this.#until) return;
    throw new Refusal({ kind: 'session.passwordAgain' }, 'password-needed');
  }
}
