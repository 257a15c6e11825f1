import { fold } from '../../src/base/fold';
import type { AccountView } from '../../src/bridge/views';

type Searchable = Pick<AccountView, 'issuer' | 'name' | 'groups' | 'favourite' | 'usage'>;

interface Folded {
  title: string;
  /** "gh" for GitHub, "aws" for Amazon Web Services. */
  initials: string;
  name: string;
  groups: string;
}

const foldedByAccount = new WeakMap<Searchable, Folded>();

function foldedOf(account: Searchable): Folded {
  let folded = foldedByAccount.get(account);
  if (!folded) {
    const title = account.issuer || account.name;
    const initials = title.match(/(?<![\p{L}\p{N}])[\p{L}\p{N}]|(?<=\p{Ll})\p{Lu}/gu)?.join('') ?? '';
    folded = {
      title: fold(title),
      initials: fold(initials),
      name: fold(account.name),
      groups: fold(account.groups.join(' ')),
    };
    foldedByAccount.set(account, folded);
  }
  return folded;
}

/** Does the first keystroke's work ahead of it. */
export function prepareSearch(accounts: readonly Searchable[]): void {
  accounts.forEach(foldedOf);
}

/** Whether the word's letters occur in order, leaving out at most `spare` of them. */
function scattered(word: string, text: string, spare: number): boolean {
  let position = 0;
  for (const letter of word) {
    const found = text.indexOf(letter, position);
    if (found >= 0) position = found + 1;
    else if (spare-- === 0) return false;
  }
  return true;
}

function scoreWord(word: string, { title, initials, name, groups }: Folded): number {
  if (title === word) return 140;
  if (title.startsWith(word)) return 100;
  if (initials.startsWith(word) || title.includes(` ${word}`)) return 85;
  if (name.startsWith(word)) return 65;
  if (title.includes(word)) return 60;
  if (name.includes(word)) return 45;
  if (groups.includes(word)) return 40;
  if (scattered(word, title, 0)) return 25;
  // One slip of the finger, in a word that is long enough to tell.
  if (word.length >= 4 && word[0] === title[0] && scattered(word, title, 1)) return 12;
  return word[0] === name[0] && scattered(word, name, 0) ? 8 : 0;
}

/** The best match first. Use lifts an account above slightly better matches, but not above a whole title. */
export function search<Item extends Searchable>(accounts: readonly Item[], query: string): Item[] {
  const words = fold(query).split(/\s+/).filter(Boolean);
  if (words.length === 0) return [...accounts];
  const matches: { account: Item; score: number }[] = [];
  for (const account of accounts) {
    const folded = foldedOf(account);
    let score = 0;
    const everyWordMatches = words.every((word) => {
      const points = scoreWord(word, folded);
      score += points;
      return points > 0;
    });
    if (!everyWordMatches) continue;
    const habit = 30 * (account.usage / (account.usage + 3)) + (account.favourite ? 6 : 0);
    matches.push({ account, score: score + habit });
  }
  return matches.sort((a, b) => b.score - a.score).map(({ account }) => account);
}
