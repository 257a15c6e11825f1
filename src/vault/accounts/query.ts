import { fold, withoutCaseAndAccents } from '../../base/fold';
import { idsOf, type StoredAccount } from '../document';

type Labelled = Pick<StoredAccount, 'id' | 'aliases' | 'issuer' | 'name' | 'groups'>;

/**
 * The accounts whose issuer, name or groups hold every word of the query, ignoring case and accents. An id or a
 * whole `issuer:name` picks just that account. Not fuzzy, so that a script never gets a near miss.
 */
export function matching<Found extends Labelled>(accounts: readonly Found[], query: string): Found[] {
  // Scripts rely on "strasse" picking Strasse alone, even where there is a Straße too.
  const asSpelled = matchingBy(withoutCaseAndAccents, accounts, query);
  return asSpelled.length === 1 ? asSpelled : matchingBy(fold, accounts, query);
}

function matchingBy<Found extends Labelled>(
  simplify: typeof fold,
  accounts: readonly Found[],
  query: string,
): Found[] {
  const wanted = simplify(query).trim();
  if (wanted === '') return [...accounts];
  const words = wanted.split(/\s+/);
  const exact: Found[] = [];
  const partial: Found[] = [];
  for (const account of accounts) {
    const label = simplify(`${account.issuer}:${account.name}`);
    const text = `${label} ${simplify(account.groups.join(' '))}`;
    if (idsOf(account).includes(wanted) || label === wanted) exact.push(account);
    else if (words.every((word) => text.includes(word))) partial.push(account);
  }
  return exact.length > 0 ? exact : partial;
}
