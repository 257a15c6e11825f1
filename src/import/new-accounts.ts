// What the window needs to know of the accounts that an import brings.
import { keyIdentity, type OtpKey } from '../otp/account';
import { liveAccounts, type Contents, type StoredAccount } from '../vault/document';

/** The accounts with neither label that `after` has gained. */
export function newUnnamed(before: Contents, after: Contents): StoredAccount[] {
  const unnamed = (contents: Contents): StoredAccount[] =>
    liveAccounts(contents).filter(({ issuer, name }) => issuer === '' && name === '');
  const earlier = new Set(unnamed(before).map(({ id }) => id));
  return unnamed(after).filter(({ id }) => !earlier.has(id));
}

/** The id of the first account that came into use, or else of one that was there already. */
export function accountToShow(before: Contents, after: Contents, incoming: readonly OtpKey[]): string | null {
  const keys = new Set(incoming.map(keyIdentity));
  const earlier = new Set(liveAccounts(before).map(({ id }) => id));
  const brought = liveAccounts(after).filter((account) => keys.has(keyIdentity(account)));
  return (brought.find(({ id }) => !earlier.has(id)) ?? brought[0])?.id ?? null;
}
