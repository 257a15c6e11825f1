import { randomId } from '../bytes';
import { addsToNote } from './conflicts';
import type { FieldName, Fields, StoredAccount } from '../document';
import { FIELD_NAMES, historyOf, recordOf, shownFields, type Field, type Version } from './versions';
import { sameContent } from '../ordering';

/**
 * Gives each field that changes a new version, which replaces those that the user could see. The fields in `settle` get
 * one even if they stay the same, and it replaces their alternatives too. Returns the account itself if nothing changes.
 */
export function editFields(
  account: StoredAccount,
  wanted: Partial<Fields>,
  now: number,
  settle: readonly FieldName[] = [],
): StoredAccount {
  const before = shownFields(account);
  const shown = { ...before, ...wanted };
  const edited = FIELD_NAMES.filter(
    (name) => settle.includes(name) || !sameContent(shown[name], before[name]),
  );
  if (edited.length === 0) return account;

  const history = historyOf(account);
  const fields: Record<FieldName, Field<unknown>> = history.fields;
  for (const name of edited) {
    const { versions, replaced } = fields[name];
    const unseen = settle.includes(name) ? [] : versions.filter((version) => isHidden(name, version, before));
    const seen = versions.filter((version) => !unseen.includes(version)).map(({ id }) => id);
    fields[name] = {
      versions: [...unseen, { id: randomId(), value: shown[name] }],
      replaced: [...replaced, ...seen],
    };
  }
  // Later than the state that it changes, even after the clock was set back.
  return recordOf({ ...account, changedAt: Math.max(now, account.changedAt + 1) }, shown, history);
}

function isHidden(name: FieldName, { value }: Version<unknown>, shown: Fields): boolean {
  if (name === 'note') return addsToNote(shown.note, value as string);
  return name === 'groups' && (value as string[]).some((group) => !shown.groups.includes(group));
}
