// What happened between two states of one vault, as History tells it.
import type { Labels } from '../../otp/account';
import { accountFinder, type Contents, type StoredAccount } from '../document';
import { counterOf } from './counter';
import { FIELD_NAMES } from './fields';
import { shownValue } from './versions';
import { sameContent } from '../ordering';

const EDITED = FIELD_NAMES.filter((name) => name !== 'labels' && name !== 'trashedAt');
const KINDS = [
  'added',
  'added-to-trash',
  'trashed',
  'put-back',
  'deleted',
  'renamed',
  ...EDITED,
  'counter',
] as const;
type Kind = (typeof KINDS)[number];

const EXAMPLES = 3;

export interface Change {
  kind: Kind;
  count: number;
  /** The first few. `was` is set for a renaming. */
  examples: (Labels & { was?: Labels })[];
}

const labelsOf = ({ issuer, name }: Labels): Labels => ({ issuer, name });

const EDITS: [Kind, (account: StoredAccount) => unknown][] = [
  ['renamed', labelsOf],
  ...EDITED.map((name): (typeof EDITS)[number] => [name, (account) => shownValue(account, name)]),
  ['counter', counterOf],
];

/** Names accounts by their labels only. Quick when the two states share the objects of unchanged accounts. */
export function changesBetween(before: Contents, after: Contents): Change[] {
  const changes = new Map<Kind, Change>();
  const note = (kind: Kind, account: StoredAccount, was?: StoredAccount): void => {
    const change = changes.get(kind) ?? { kind, count: 0, examples: [] };
    changes.set(kind, change);
    if (change.count++ < EXAMPLES)
      change.examples.push({ ...labelsOf(account), ...(was && { was: labelsOf(was) }) });
  };

  const [inBefore, inAfter] = [new Set(before.accounts), new Set(after.accounts)];
  const others = after.accounts.filter((account) => !inBefore.has(account));
  const [findNow, added] = [accountFinder({ ...after, accounts: others }), new Set(others)];
  for (const then of before.accounts.filter((account) => !inAfter.has(account))) {
    const now = findNow(then);
    if (!now) {
      note('deleted', then);
      continue;
    }
    added.delete(now);
    if ((then.trashedAt === null) !== (now.trashedAt === null))
      note(now.trashedAt === null ? 'put-back' : 'trashed', now);
    for (const [kind, valueOf] of EDITS)
      if (!sameContent(valueOf(then), valueOf(now))) note(kind, now, kind === 'renamed' ? then : undefined);
  }
  for (const account of added) note(account.trashedAt === null ? 'added' : 'added-to-trash', account);
  return KINDS.flatMap((kind) => changes.get(kind) ?? []);
}
