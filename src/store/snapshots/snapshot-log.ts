// Says what each snapshot changed by opening it and the one before, so that no label is ever stored unencrypted.
import { isRefusal } from '../../base/refusal';
import { SerialQueue } from '../../base/serial-queue';
import { changesBetween, type Change } from '../../vault/accounts/changes';
import { liveAccounts, type VaultDocument } from '../../vault/document';
import { saltOf, type PasswordKey } from '../../vault/keys/password-key';
import { openLike, saltOfFile, type VaultFile } from '../../vault/file/vault-file';
import type { NamedCopy } from './copy-name';
import { readCopy } from '../read-copy';

type Key = 'password' | 'recovery-key';
type Unopened = 'earlier-keys' | 'unreadable';

export type SnapshotEntry =
  | { state: Unopened }
  | {
      state: 'open';
      accounts: number;
      /** Null when the snapshot before it is not there or does not open. */
      changes: Change[] | null;
      newKeys: Key[];
      underEarlierKeys: boolean;
    };

// A snapshot's name gives its time to the second.
const NAME_PRECISION = 1000;

function keysBetween(before: VaultDocument, after: VaultDocument): Key[] {
  return [
    ...(before.password.setAt === after.password.setAt ? [] : ['password' as const]),
    ...(before.recovery.recipient === after.recovery.recipient ? [] : ['recovery-key' as const]),
  ];
}

/** For when the snapshot before is under other keys: the key that was set last, and any set since that snapshot. */
function keysSince({ password, recovery, createdAt }: VaultDocument, time: number): Key[] {
  const latest = Math.max(password.setAt, recovery.setAt);
  const isNew = (setAt: number): boolean =>
    setAt !== createdAt && (setAt === latest || setAt >= time + NAME_PRECISION);
  return [
    ...(isNew(password.setAt) ? ['password' as const] : []),
    ...(isNew(recovery.setAt) ? ['recovery-key' as const] : []),
  ];
}

/** Holds keys and accounts, so it must go when the vault locks. */
export class SnapshotLog {
  readonly #queue = new SerialQueue();
  readonly #earlierKeys = new Map<string, PasswordKey>();
  readonly #entries = new Map<string, SnapshotEntry>();
  /** Going down the list, each snapshot is needed twice in a row. */
  #last: { name: string; file: VaultFile } | undefined;
  #salt = '';

  constructor(private readonly vault: { readonly file: VaultFile }) {}

  /** A key that opened one snapshot opens its neighbours too. */
  learn(key: PasswordKey): void {
    this.#earlierKeys.set(saltOf(key), key);
  }

  /** Opens a snapshot with a key that is known already. */
  async open({ name, path }: NamedCopy): Promise<VaultFile | Unopened> {
    const { file: current } = this.vault;
    if (this.#salt !== saltOf(current.passwordKey)) {
      this.#salt = saltOf(current.passwordKey);
      this.#entries.clear();
      this.#earlierKeys.clear();
      this.#last = undefined;
    }
    if (this.#last?.name === name) return this.#last.file;
    const bytes = await readCopy(path);
    const salt = typeof bytes === 'string' ? undefined : await saltOfFile(bytes);
    if (typeof bytes === 'string' || salt === undefined) return 'unreadable';
    const passwordKey = salt === this.#salt ? current.passwordKey : this.#earlierKeys.get(salt);
    if (!passwordKey) return 'earlier-keys';
    try {
      const file = await openLike(bytes, { ...(this.#last?.file ?? current), passwordKey });
      if (file) this.#last = { name, file };
      return file ?? 'earlier-keys';
    } catch (error) {
      if (isRefusal(error, 'damaged') || isRefusal(error, 'newer-version')) return 'unreadable';
      throw error;
    }
  }

  describe(snapshot: NamedCopy, previous: NamedCopy | undefined): Promise<SnapshotEntry> {
    return this.#queue.run(async () => {
      const salt = saltOf(this.vault.file.passwordKey);
      const pair = [salt, snapshot.name, previous?.name].join();
      const known = this.#entries.get(pair);
      if (known) return known;

      const after = await this.open(snapshot);
      if (typeof after === 'string') return { state: after };
      const before = previous && (await this.open(previous));
      const entry: SnapshotEntry = {
        state: 'open',
        accounts: liveAccounts(after.document).length,
        changes: null,
        newKeys: previous && before === 'earlier-keys' ? keysSince(after.document, previous.at) : [],
        underEarlierKeys: saltOf(after.passwordKey) !== salt,
      };
      if (typeof before === 'object') {
        entry.changes = changesBetween(before.document, after.document);
        entry.newKeys = keysBetween(before.document, after.document);
        this.#entries.set(pair, entry);
      }
      return entry;
    });
  }
}
