import type { Reply } from '../../src/bridge/contract';
import type { Labels } from '../../src/bridge/views';
import { titleOf } from '../accounts/labels';
import { dotted, t } from '../text';

export type Listed = Reply<'snapshots'>[number];
export type Entry = Reply<'describeSnapshot'>;

type Change = NonNullable<Extract<Entry, { state: 'open' }>['changes']>[number];

const NEW_KEYS = {
  password: 'ui.history.newKeys.password',
  'recovery-key': 'ui.history.newKeys.recoveryKey',
} as const;
const CHANGES = {
  added: 'ui.history.change.added',
  'added-to-trash': 'ui.history.change.addedToTrash',
  trashed: 'ui.history.change.trashed',
  'put-back': 'ui.history.change.putBack',
  deleted: 'ui.history.change.deleted',
  settings: 'ui.history.change.settings',
  note: 'ui.history.change.note',
  groups: 'ui.history.change.groups',
  favourite: 'ui.history.change.favourite',
  counter: 'ui.history.change.counter',
} as const;

/** The name is wanted where the issuer would not tell enough. */
const named = (labels: Labels, withName: boolean): string =>
  withName && labels.issuer && labels.name
    ? t('ui.history.account', { title: labels.issuer, name: labels.name })
    : titleOf(labels);

function describe({ kind, count, examples }: Change): string[] {
  const more = count - examples.length;
  if (kind !== 'renamed') {
    const first = examples.map((example) => named(example, count === 1));
    return [t(CHANGES[kind], { accounts: more > 0 ? { kind: 'list.andMore', first, more } : first })];
  }
  const renamings = examples.map(({ was, ...now }) => {
    const withName = was?.name !== now.name;
    return t('ui.history.change.renamed', { was: named(was ?? now, withName), now: named(now, withName) });
  });
  return more > 0 ? [...renamings, t('ui.history.change.renamedMore', { count: more })] : renamings;
}

export function whatChanged(entry: Entry, { serial }: Listed): string {
  // One under earlier keys is listed by its time alone.
  if (entry.state !== 'open') return t('ui.history.unreadable');
  const parts = [...entry.newKeys.map((key) => t(NEW_KEYS[key])), ...(entry.changes ?? []).flatMap(describe)];
  if (parts.length > 0) return dotted(...parts);
  if (entry.changes) return t('ui.history.noChange');
  return serial === 1 && entry.accounts === 0
    ? t('ui.history.created')
    : t('ui.history.holds', { count: entry.accounts });
}

/** Snapshots of the same second are told apart by their number. */
export function whenSaved(snapshot: Listed, all: Listed[], entry?: Entry): string {
  const open = entry?.state === 'open' ? entry : undefined;
  const previous = all[all.indexOf(snapshot) + 1];
  const saves = previous && open?.changes ? snapshot.serial - previous.serial : 1;
  return dotted(
    t('ui.history.time', { at: snapshot.at }),
    all.some((other) => other !== snapshot && other.at === snapshot.at) &&
      t('ui.history.serial', { serial: snapshot.serial }),
    saves > 1 && t('ui.history.saves', { count: saves }),
    open?.underEarlierKeys && t('ui.history.underEarlierKeys'),
  );
}
