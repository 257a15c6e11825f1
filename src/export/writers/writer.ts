import type { Account } from '../../otp/account';

export interface WriteOptions {
  password?: string;
  now: number;
}

/** Gives a file's content. Which accounts may go in is for the table of receiving apps to say. */
export type Writer = (accounts: Account[], options: WriteOptions) => string | Promise<string | Uint8Array>;
