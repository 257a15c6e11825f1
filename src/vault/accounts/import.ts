// Bringing accounts into a vault because the user asked for them.
import type { Message } from '../../messages/message';
import { keyIdentity, type Account, type Labels, type OtpKey } from '../../otp/account';
import { changedCodes, newToDecide } from '../merge/announcements';
import { counterOf, withCounter } from './counter';
import {
  accountFinder,
  changingAccounts,
  idsOf,
  liveAccounts,
  type Contents,
  type StoredAccount,
} from '../document';
import { basisOf, editFields } from './edit-fields';
import { FIELD_NAMES, ruleOf } from './fields';
import { withTrashed } from './edits';
import { foldedLabel, scansOf, shownFields } from './versions';
import { merge } from '../merge/merge';
import { deletedAccounts, earlierLivesFinder, tombstoneFinder } from '../merge/tombstones';

/** What becomes of one incoming account. `returning` ones were in the trash or deleted, and come back. */
export interface Arrival extends Labels {
  outcome: 'new' | 'returning' | 'duplicate';
  trashed: boolean;
  /** It had been deleted for good, and goes to the trash for that reason. */
  deleted?: boolean;
}

export interface ImportPlan {
  /** The very object that was passed in, when nothing changes. */
  contents: Contents;
  arrivals: Arrival[];
  warnings: Message[];
}

const sameness = (key: OtpKey, { issuer, name }: Labels): string =>
  JSON.stringify([keyIdentity(key), foldedLabel(issuer), foldedLabel(name)]);

/** The accounts of a vault that have one of some secrets, found by what they are instead of by id. */
class TwinFinder {
  readonly #latest = new Map<string, StoredAccount>();
  readonly #idBySameness = new Map<string, string>();
  readonly #scans = new Set<string>();

  constructor({ accounts }: Contents, incoming: readonly OtpKey[]) {
    const secrets = new Set(incoming.map(({ secret }) => secret));
    for (const account of accounts) if (secrets.has(account.secret)) this.put(account);
  }

  put(account: StoredAccount): void {
    this.#latest.set(`${account.id}:${account.secret}`, account);
    for (const scan of account.edits?.scans ?? []) this.#scans.add(account.secret + scan);
    for (const labels of account.importedAs ? [account, account.importedAs] : [account]) {
      const key = sameness(account, labels);
      if (account.trashedAt === null || !this.#idBySameness.has(key)) this.#idBySameness.set(key, account.id);
    }
  }

  latest(account: StoredAccount): StoredAccount {
    return this.#latest.get(`${account.id}:${account.secret}`) ?? account;
  }

  twinOf(account: OtpKey & Labels): StoredAccount | undefined {
    return this.#latest.get(`${this.#idBySameness.get(sameness(account, account)) ?? ''}:${account.secret}`);
  }

  /** Whether an account with other settings by now began as this very QR code. */
  hasOutgrown(account: StoredAccount): boolean {
    return this.#scans.size > 0 && scansOf(account).some((scan) => this.#scans.has(account.secret + scan));
  }
}

/**
 * Adds accounts from outside. One with the same key and labels as an account in the vault is a duplicate; with
 * the same secret under other labels or settings it is kept as well, because only the user can tell that they are one.
 */
export function importAccounts(contents: Contents, incoming: readonly Account[], now: number): ImportPlan {
  const twins = new TwinFinder(contents, incoming);
  const earlierLivesOf = earlierLivesFinder(contents.tombstones);
  const added: StoredAccount[] = [];
  const arrivals = incoming.map((account): Arrival => {
    const twin = twins.twinOf(account);
    const { trashed, issuer, name, ...rest } = account;
    const times = { createdAt: now, changedAt: now, trashedAt: trashed ? now : null };
    const stored: StoredAccount = { issuer, name, ...rest, id: crypto.randomUUID(), ...times };
    if (!twin) {
      // Deleting an account, or editing its settings, and scanning it again is how people start afresh. A later merge must
      // not fold the two together.
      const [origins, lives] = [{ [stored.id]: now }, earlierLivesOf(stored.secret).join()];
      if (lives) stored.edits = { origins, scans: scansOf(stored).map((scan) => scan + lives) };
      if (twins.hasOutgrown(stored)) stored.edits = { origins, scans: [] };
      added.push(stored);
    }
    twins.put(twin ? absorb(twin, stored, now) : stored);
    return arrival(stored, twin);
  });
  const accounts = [...contents.accounts, ...added].map((account) => twins.latest(account));
  const same = accounts.every((account, index) => account === contents.accounts[index]);
  return { contents: same ? contents : { ...contents, accounts }, arrivals, warnings: [] };
}

/**
 * Merges a backup in. Since the user asked for it, nothing that the vault holds is removed or trashed, and what was
 * trashed or deleted after the backup comes back. Without `revive`, that stays in the trash or arrives there.
 */
export function importBackup(
  contents: Contents,
  backup: Contents,
  now: number,
  { revive = true } = {},
): ImportPlan {
  const held = accountFinder(contents);
  const twins = new TwinFinder(
    contents,
    backup.accounts.filter((account) => !held(account)),
  );
  const deletedAnywhere = tombstoneFinder([...contents.tombstones, ...backup.tombstones]);
  const addedAgain = new Map<StoredAccount, StoredAccount>();
  const incoming = merge(backup).accounts.map((account) => {
    const twin = held(account) ? undefined : twins.twinOf(account);
    if (twin && deletedAnywhere(account).length > 0) addedAgain.set(account, twin);
    if (!twin || addedAgain.has(account) || twins.hasOutgrown(account)) return account;
    // An account that went through another app's export is known only by the labels that it has now.
    return { ...account, aliases: [...idsOf(account).slice(1), twin.id] };
  });
  const merged = merge(contents, { ...backup, accounts: incoming });
  const find = accountFinder(merged);
  const replaced = new Set(
    [...addedAgain].flatMap(([old, twin]) => (twin.trashedAt === null ? [find(old)] : [])),
  );
  const wanted = new Set([
    ...liveAccounts(contents).map(find),
    ...(revive ? liveAccounts(backup) : []).map(find).filter((account) => !replaced.has(account)),
  ]);
  const after = changingAccounts(merged, (account) =>
    wanted.has(account) ? withTrashed(account, false, now) : account,
  );

  const tombstonesOf = tombstoneFinder(contents.tombstones);
  const deleted = new Set<StoredAccount | undefined>(deletedAccounts(merged));
  const before = new Map<StoredAccount | undefined, StoredAccount>();
  for (const account of contents.accounts)
    if (before.get(find(account))?.trashedAt !== null) before.set(find(account), account);
  const arrivals = incoming.map((record): Arrival => {
    const account = revive ? record : (find(record) ?? record);
    const earlier =
      before.get(find(account)) ?? (replaced.has(find(account)) ? addedAgain.get(record) : undefined);
    if (earlier) return arrival(account, earlier);
    const outcome = tombstonesOf(account).length > 0 ? 'returning' : 'new';
    return {
      ...arrival(account),
      outcome,
      deleted: deleted.has(find(account)) && account.trashedAt !== null,
    };
  });
  return {
    contents: after,
    arrivals,
    warnings: [...changedCodes(contents, after), ...newToDecide(contents, after)],
  };
}

/** Puts accounts back as a snapshot has them, whatever the user has `seen` since. Only counters stay where they are. */
export function revertTo(
  contents: Contents,
  accounts: readonly StoredAccount[],
  now: number,
  seen = contents,
): Contents {
  const find = accountFinder(contents);
  const withGone = merge(contents, {
    accounts: accounts.filter((account) => !find(account)),
    tombstones: [],
  });
  const then = accountFinder({ accounts, tombstones: [] });
  const asSeen = accountFinder(seen);
  return changingAccounts(withGone, (account) => {
    const earlier = then(account);
    if (!earlier) return account;
    return editFields(account, shownFields(earlier), now, { basis: basisOf(asSeen(account) ?? earlier) });
  });
}

function arrival({ issuer, name, trashedAt }: StoredAccount, held?: StoredAccount): Arrival {
  const trashed = trashedAt !== null;
  const outcome = !held ? 'new' : held.trashedAt !== null && !trashed ? 'returning' : 'duplicate';
  return { issuer, name, outcome, trashed };
}

/** A duplicate can still bring a higher counter, a note or groups, which are added to the account's own. */
function absorb(held: StoredAccount, duplicate: StoredAccount, now: number): StoredAccount {
  const [own, imported] = [shownFields(held), shownFields(duplicate)];
  const fields = Object.fromEntries(
    FIELD_NAMES.map((name) => {
      const rule = ruleOf(name);
      return [name, rule.absorb ? rule.absorb(own[name], imported[name]) : own[name]];
    }),
  );
  return withCounter(editFields(held, fields, now), counterOf(duplicate));
}
