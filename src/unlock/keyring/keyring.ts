// What unlocking without typing needs of the system's keyring, and what can go wrong with one.
import { Refusal } from '../../base/refusal';

/** Every call ends in time, and throws KeyringTrouble when it cannot be done. */
export interface Keyring {
  /** Replaces this computer's secret. Returns a receipt, which is no secret. */
  store(computerId: string, secret: string): Promise<string>;
  read(receipt: string): Promise<string>;
  remove(computerId: string): Promise<void>;
  /** Whether the keyring has written that secret to disk as it is. */
  isUnencrypted(secret: string): Promise<boolean>;
  /** Asks for Touch ID, if the secret was stored on a computer that had it. */
  confirmUser(receipt: string): Promise<void>;
}

const CAUSES = {
  locked: 'The keyring is locked',
  absent: 'No keyring is available on this computer',
  silent: 'The keyring does not answer',
  refused: 'The system did not let Sparekey use the keyring',
  'no-default': 'This computer has no default keyring',
  emptied: 'The keyring no longer has Sparekey’s key',
  mismatched: 'The key in the keyring does not fit the one that Sparekey stored',
  undecryptable: 'The system could not decrypt Sparekey’s key',
  unencrypted: 'The keyring has no password, and keeps its keys unencrypted',
  unconfirmed: 'Touch ID did not confirm that it is you',
};
export type TroubleKind = keyof typeof CAUSES;

const REMEDIES: Partial<Record<TroubleKind, string>> = {
  locked: 'unlock it in Passwords and Keys or KWalletManager, and try again',
  absent: 'see Check this computer',
  'no-default': 'make one in Passwords and Keys or KWalletManager',
  emptied: 'if you have switched to another keyring, switch back',
  mismatched: 'if you have switched to another keyring, switch back',
  unencrypted: 'give it a password in Passwords and Keys, and try again',
};

export class KeyringTrouble extends Refusal {
  /** The start of a sentence. */
  readonly what: string;

  constructor(readonly kind: TroubleKind) {
    super(`${CAUSES[kind]}; enter your password.`);
    this.what = CAUSES[kind];
  }

  /** For someone to whom the password is no way out. */
  withRemedy(): Refusal {
    return new Refusal(`${this.what}; ${REMEDIES[this.kind] ?? 'try again later'}.`);
  }
}

export const isTrouble = (error: unknown, ...kinds: TroubleKind[]): boolean =>
  error instanceof KeyringTrouble && kinds.includes(error.kind);
