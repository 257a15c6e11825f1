import { randomId } from '../bytes';
import type { StoredAccount } from '../document';
import { sameContent } from '../ordering';
import { FIELD_NAMES, ruleOf, type FieldName, type Fields } from './fields';
import { accountRecord, combined, currentVersions, fieldOf, historyOf, shownFields } from './versions';

/** For each field, the ids of the versions that the user had before them. Any other arrived later. */
export type Basis = Partial<Record<FieldName, string[]>>;

/** Empty for an account that the user had not seen at all. */
export function basisOf(seen: StoredAccount | undefined): Basis {
  return Object.fromEntries(
    seen ? FIELD_NAMES.map((name) => [name, fieldOf(seen, name).versions.map(({ id }) => id)]) : [],
  );
}

interface Options {
  /** Left out when the edit is worked out from the account as it is now. */
  basis?: Basis;
  /** These get a new version even if they stay the same, and it replaces their alternatives too. */
  settle?: readonly FieldName[];
}

/**
 * Gives each field that changes a new version, which replaces those that the user could see. One that they could not is
 * its rival. Returns the account itself if nothing changes.
 */
export function editFields(
  account: StoredAccount,
  wanted: Partial<Fields>,
  now: number,
  { basis, settle = [] }: Options = {},
): StoredAccount {
  const before = shownFields(account);
  const values = { ...before, ...wanted };
  const edited = FIELD_NAMES.filter(
    (name) => settle.includes(name) || !sameContent(values[name], before[name]),
  );
  if (edited.length === 0) return account;

  const history = historyOf(account);
  const shown = new Map<string, unknown>();
  for (const name of edited) {
    const rule = ruleOf(name);
    const { versions = [], replaced = [] } = history.fields.get(name) ?? {};
    const arrived = versions.filter(({ id }) => basis && rule.keepsRivals && !basis[name]?.includes(id));
    const unseen = versions.filter(
      (version) =>
        arrived.includes(version) || (!settle.includes(name) && rule.addsTo?.(before[name], version.value)),
    );
    const field = {
      versions: [...unseen, { id: randomId(), value: values[name] }],
      replaced: [...replaced, ...versions.filter((version) => !unseen.includes(version)).map(({ id }) => id)],
    };
    history.fields.set(name, field);
    shown.set(
      name,
      arrived.length > 0 ? combined(name, currentVersions(field, history.origins)) : values[name],
    );
  }
  // Later than the state that it changes, even after the clock was set back.
  return accountRecord({ ...account, changedAt: Math.max(now, account.changedAt + 1) }, shown, history);
}
