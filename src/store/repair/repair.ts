import { counted, listed } from '../../base/wording';
import { labelOf } from '../../otp/account';
import { changedCodes } from '../../vault/merge/announcements';
import { accountFinder, type Contents } from '../../vault/document';
import { underKeys, type KeySet } from '../../vault/keys/key-sets';
import { catchUpWith } from '../../vault/merge/recover';
import type { VaultFile } from '../../vault/file/vault-file';
import { computerId } from '../computer';
import type { Stranded } from '../snapshots/snapshots';
import { hasFormerKeys, latestSnapshot, strandedBy, type Opener } from './rollback';

const REPLACED = 'The vault file had been replaced, perhaps by an older one';

export const KEYS_OUT_OF_REACH =
  'The vault file was replaced by one from before the password or recovery key changed here, so it may lack accounts and ' +
  'nothing is saved or backed up; unlock with the present password or recovery key, or restore a backup in its place.';

/** What it takes to make a vault file agree with this computer's history. */
export interface Repair {
  of: VaultFile;
  /** The state to save. Undefined when the file lacks nothing that can be had. */
  mended?: KeySet;
  stranded?: Stranded;
  /** `former`: the file's keys have been replaced, and nothing more may be written under them. */
  keys: 'current' | 'former';
  /** What to say once it is saved, and until then. */
  done: string[];
  pending: string[];
}

/** The labels of the accounts that `after` has and `before` lacks, as part of a sentence. */
export function gainedAccounts(before: Contents, after: Contents): string | undefined {
  const held = accountFinder(before);
  const gained = after.accounts.filter((account) => !held(account));
  return gained.length > 0
    ? `${counted(gained.length, 'account')} (${listed(gained.map(labelOf))})`
    : undefined;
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
    return { of: file, keys: 'former', done: [], pending: [KEYS_OUT_OF_REACH] };

  const computer = await computerId(home);
  const known = [latest?.file?.document, remembered].filter((state) => state !== undefined);
  const contents = known.reduce<Contents>(
    (vault, state) => catchUpWith(vault, state, computer),
    file.document,
  );
  const { passwordKey, document: keyed } = formerKeys && latest?.file ? latest.file : file;
  const whole = { ...file.document, accounts: contents.accounts, tombstones: contents.tombstones };
  const document = formerKeys ? underKeys(whole, { passwordKey, document: keyed }, [file]) : whole;
  const stranded = await strandedBy(home, { ...file, document }, latest);
  if (contents === file.document && !formerKeys)
    return { of: file, stranded, keys: 'current', done: [], pending: [] };

  const lacked = gainedAccounts(file.document, contents) ?? 'later changes';
  return {
    of: file,
    mended: { document, passwordKey },
    stranded,
    keys: formerKeys ? 'former' : 'current',
    done: [
      `${REPLACED}; ${lacked} came back from this computer's history.`,
      ...changedCodes(file.document, contents),
    ],
    pending: [`${REPLACED}, and lacks ${lacked} until Sparekey can save again.`],
  };
}
