import { createHash } from 'node:crypto';
import { keyIdentity } from '../otp/account';
import type { StoredAccount } from './document';

const shortHash = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 32);

// Accounts are never changed in place, so a fingerprint holds as long as its object does.
const fingerprints = new WeakMap<StoredAccount, string>();

/** Names one secret under one id. */
export function secretDigest({ id, secret }: StoredAccount): string {
  return shortHash(`${id}:${secret}`);
}

/**
 * Changes whenever the account's codes would. It may be stored in the clear, because its salt, the random id,
 * never is.
 */
export function keyFingerprint(account: StoredAccount): string {
  let fingerprint = fingerprints.get(account);
  if (fingerprint === undefined) {
    fingerprint = shortHash(`${account.id}:${keyIdentity(account)}`).slice(0, 16);
    fingerprints.set(account, fingerprint);
  }
  return fingerprint;
}
