import { shortList, type Message, type Value } from '../../messages/message';
import { labelOf } from '../../otp/account';
import { changedCodes } from '../../vault/merge/announcements';
import { accountFinder, withContents, type Contents } from '../../vault/document';
import { underKeys, type KeySet } from '../../vault/keys/key-sets';
import { catchUpWith } from '../../vault/merge/recover';
import type { Opener } from '../../vault/file/unopened';
import type { VaultFile } from '../../vault/file/vault-file';
import { computerId } from '../computer';
import type { Stranded } from '../snapshots/snapshots';
import { hasFormerKeys, latestSnapshot, strandedBy } from './rollback';

/** What it takes to make a vault file agree with this computer's history. */
export interface Repair {
  of: VaultFile;
  /** The state to save. Undefined when the file lacks nothing that can be had. */
  mended?: KeySet;
  stranded?: Stranded;
  /** `former`: the file's keys have been replaced, and nothing more may be written under them. */
  keys: 'current' | 'former';
  /** What to say once it is saved, and until then. */
  done: Message[];
  pending: Message[];
}

/** The accounts that `after` has and `before` lacks. */
export function gainedAccounts(before: Contents, after: Contents): { count: number; accounts: Value } {
  const held = accountFinder(before);
  const gained = after.accounts.filter((account) => !held(account));
  return { count: gained.length, accounts: shortList(gained.map(labelOf)) };
}

/** `remembered` is the state that this process had before the file changed under it. */
export async function planRepair(
  home: string,
  file: VaultFile,
  open: Opener,
  remembered?: Contents,
): Promise<Repair> {
  const latest = await latestSnapshot(home, open);
  const formerKeys = await hasFormerKeys(home, file, latest);
  if (formerKeys && !latest?.file)
    return { of: file, keys: 'former', done: [], pending: [{ kind: 'store.formerKeys' }] };

  const computer = await computerId(home);
  const known = [latest?.file?.document, remembered].filter((state) => state !== undefined);
  const contents = known.reduce<Contents>(
    (vault, state) => catchUpWith(vault, state, computer),
    file.document,
  );
  const { passwordKey, document: keyed } = formerKeys && latest?.file ? latest.file : file;
  const whole = withContents(file.document, contents);
  const document = formerKeys ? underKeys(whole, { passwordKey, document: keyed }, [file]) : whole;
  const stranded = await strandedBy(home, { ...file, document }, latest);
  if (contents === file.document && !formerKeys)
    return { of: file, stranded, keys: 'current', done: [], pending: [] };

  const lacked = gainedAccounts(file.document, contents);
  return {
    of: file,
    mended: { document, passwordKey },
    stranded,
    keys: formerKeys ? 'former' : 'current',
    done: [{ kind: 'store.swapMended', ...lacked }, ...changedCodes(file.document, contents)],
    pending: [{ kind: 'store.swapNotMended', ...lacked }],
  };
}
