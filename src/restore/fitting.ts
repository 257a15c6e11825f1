// Files that each fit into a vault can together be more than one holds.
import { isRefusal } from '../base/refusal';
import { shortList, type Message } from '../messages/message';
import { labelOf } from '../otp/account';
import { accountFinder, type Contents } from '../vault/document';
import { contentsOf, type KeySetContents } from '../vault/file/combination';

/** All of them, then only the vault that was saved last of the `preferred` ones, then only its last file. */
function* choices(
  sets: readonly KeySetContents[],
  preferred: readonly KeySetContents[],
): Generator<KeySetContents[]> {
  yield [...sets];
  const [latest] = [...preferred].sort((a, b) => b.newest.savedAt - a.newest.savedAt);
  const own = sets.filter(({ document }) => document.id === latest?.document.id);
  if (own.length < sets.length) yield own;
  yield own.map((set) => ({ ...set, contents: latest?.newest.contents ?? set.contents }));
}

/** What `make` gives for as much as fits, and a warning that names the rest. */
export async function asMuchAsFits<Made>(
  sets: readonly KeySetContents[],
  prefer: (sets: KeySetContents[]) => KeySetContents[],
  make: (sets: KeySetContents[]) => Promise<Made>,
): Promise<{ made: Made; warnings: Message[] }> {
  let tooMuch: unknown;
  for (const choice of choices(sets, prefer([...sets]))) {
    try {
      const made = await make(choice);
      return { made, warnings: tooMuch ? [leftOut(sets, contentsOf(choice))] : [] };
    } catch (error) {
      if (!isRefusal(error, 'too-large')) throw error;
      tooMuch = error;
    }
  }
  throw tooMuch;
}

function leftOut(sets: readonly KeySetContents[], kept: Contents): Message {
  const held = accountFinder(kept);
  const lacking = contentsOf(sets).accounts.filter((account) => !held(account));
  const others = sets.filter(({ newest }) => newest.contents.accounts.some((account) => !held(account)));
  const about = { count: lacking.length, accounts: shortList(lacking.map(labelOf)) };
  return others.length > 0
    ? { kind: 'restore.vaultsLeftOut', ...about, files: shortList(others.map(({ newest }) => newest.name)) }
    : { kind: 'restore.olderFilesLeftOut', ...about };
}
