import type { Account, Skipped } from '../otp/account';

/** One QR code's place in a Google Authenticator export. */
export interface GooglePart {
  batchId?: number;
  /** From zero. */
  index: number;
  size: number;
  /** Equal for the same code seen twice. It tells apart the codes of two exports that have no batch id. */
  fingerprint?: string;
}

/** Every entry that was meant as an account is in `accounts` or in `skipped`. */
export interface Findings {
  accounts: Account[];
  skipped: Skipped[];
  warnings: string[];
  googleParts: GooglePart[];
}

export interface Reading extends Findings {
  /** The app's name for people, such as "Aegis". */
  format: string;
}

export function noFindings(): Findings {
  return { accounts: [], skipped: [], warnings: [], googleParts: [] };
}

export function entryCount({ accounts, skipped }: Findings): number {
  return accounts.length + skipped.length;
}
