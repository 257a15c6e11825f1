import { idsOf, type StoredAccount } from '../document';

const fold = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/**
 * The accounts whose issuer, name or groups hold every word of the query, ignoring case and accents. An id or a
 * whole `issuer:name` picks just that account. Not fuzzy, so that a script never gets a near miss.
 */
export function matching(accounts: readonly StoredAccount[], query: string): StoredAccount[] {
  const wanted = fold(query).trim();
  if (wanted === '') return [...accounts];
  const words = wanted.split(/\s+/);
  const exact: StoredAccount[] = [];
  const partial: StoredAccount[] = [];
  for (const account of accounts) {
    const label = fold(`${account.issuer}:${account.name}`);
    const text = `${label} ${fold(account.groups.join(' '))}`;
    if (idsOf(account).includes(wanted) || label === wanted) exact.push(account);
    else if (words.every((word) => text.includes(word))) partial.push(account);
  }
  return exact.length > 0 ? exact : partial;
}
