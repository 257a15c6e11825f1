// What the page and its worker ask of each other. The keys stay in the worker, so ending it forgets them.
import type { Message } from '../src/messages/message';
import type { Labels } from '../src/otp/account';
import type { KeyCheck } from '../src/vault/keys/recovery-key-typos';
import type { WhyUnopened } from '../src/vault/file/unopened';

export interface Entry extends Labels {
  /** Its place in the list; not the account's id. */
  index: number;
  groups: string[];
  favourite: boolean;
  usage: 0;
  trashed: boolean;
  /** Set where the backups disagree on an account's settings: then there is an entry for each. */
  disputedSettings?: Message;
}

export interface Found {
  entries: Entry[];
  openedFiles: number;
  savedAt: number;
  /** Another password or key might open more files. */
  hasLockedFiles: boolean;
}

export interface Attempt {
  /** All that has opened so far. */
  found?: Found;
  /** Why this credential opened nothing. */
  problem?: Message;
  /** Set when it looked like a recovery key. */
  keyCheck?: KeyCheck;
  /** Counts and explains the files that did not open. */
  warnings: Message[];
}

export interface Code {
  code: string;
  /** When it is valid, in Unix milliseconds. Absent for HOTP, which has `counter`. */
  timing?: { from: number; until: number };
  counter?: number;
}

export interface Transfer {
  /** Its dark modules as an SVG path, in a square of `side` modules. Undefined if the key fits in no QR code. */
  qr: { path: string; side: number } | undefined;
  secret: string;
  settings: Message;
  pin?: string;
  notes: string[];
}

export interface WorkerCalls {
  /** The names count only until something has opened. */
  open: (names: string[], credential: string) => Promise<Attempt>;
  codes: (indexes: number[], now: number) => Code[];
  stepCounter: (index: number) => void;
  transfer: (index: number) => Transfer;
}

export interface PageCalls {
  read: (name: string) => Promise<Uint8Array | WhyUnopened>;
  progress: (done: number, total: number) => void;
}
