// What unlocking without typing needs of the system's keyring, and what can go wrong with one.
import { Refusal } from '../../base/refusal';
import { sentences, type Message, type PlainKind } from '../../messages/message';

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
  locked: 'keyring.locked',
  absent: 'keyring.absent',
  silent: 'keyring.silent',
  refused: 'keyring.refused',
  'no-default': 'keyring.noDefault',
  emptied: 'keyring.emptied',
  mismatched: 'keyring.mismatched',
  undecryptable: 'keyring.undecryptable',
  unencrypted: 'keyring.unencrypted',
  unconfirmed: 'keyring.unconfirmed',
} satisfies Record<string, PlainKind>;
export type TroubleKind = keyof typeof CAUSES;

const REMEDIES: Partial<Record<TroubleKind, PlainKind>> = {
  locked: 'keyring.unlockIt',
  absent: 'keyring.seeDoctor',
  'no-default': 'keyring.makeOne',
  emptied: 'keyring.switchBack',
  mismatched: 'keyring.switchBack',
  unencrypted: 'keyring.givePassword',
};

const explained = (trouble: TroubleKind, advice: PlainKind): Message =>
  sentences([{ kind: CAUSES[trouble] }, { kind: advice }]);

export class KeyringTrouble extends Refusal {
  constructor(readonly kind: TroubleKind) {
    super(explained(kind, 'keyring.enterPassword'));
  }

  /** For someone to whom the password is no way out. */
  withRemedy(): Refusal {
    return new Refusal(explained(this.kind, REMEDIES[this.kind] ?? 'keyring.tryLater'));
  }
}

export const isTrouble = (error: unknown, ...kinds: TroubleKind[]): boolean =>
  error instanceof KeyringTrouble && kinds.includes(error.kind);
