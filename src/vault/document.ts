// What every vault and backup holds; see docs/vault-format.md. Objects may carry more fields than these.
import type { Account, Details, Labels, OtpKey } from '../otp/account';

export const FORMAT_VERSION = 2;

/** What a user can change about an account's codes, the counter apart. */
export interface CodeSettings {
  algorithm: OtpKey['algorithm'];
  digits: number;
  period?: number;
}

/** The parts of an account that merge apart. */
export interface Fields {
  labels: Labels;
  settings: CodeSettings;
  note: string;
  groups: string[];
  favourite: boolean;
  trashedAt: number | null;
}
export type FieldName = keyof Fields;

/** One value of a field: an edit with a random id, or an original, which has `origin` and `at`. */
export interface StoredVersion<Value> {
  id: string;
  /** Left out when it is the value that the account shows. */
  value?: Value;
  origin?: string;
  at?: number;
}

export type EditHistory = {
  /** For each id of the account, the `changedAt` of its latest record without `edits`. */
  origins: Record<string, number>;
  /** How it was first added, where `importedAs` and today's settings no longer tell. */
  scans?: string[];
} & { [Name in FieldName]?: { versions: StoredVersion<Fields[Name]>[]; replaced: string[] } };

export interface Counter {
  counter?: number;
  /** How often the counter was lowered on purpose. */
  counterResets?: number;
}

/** Times are Unix milliseconds. The secret of an id never changes. */
export type StoredAccount = OtpKey &
  Details &
  Pick<Counter, 'counterResets'> & {
    id: string;
    /** The ids that the same account was given on other computers. */
    aliases?: string[];
    createdAt: number;
    changedAt: number;
    trashedAt: number | null;
    /** The labels before the first renaming, so that importing the same file again finds a duplicate. */
    importedAs?: Labels;
    edits?: EditHistory;
  };

/** What deleting for good leaves of an account. */
export interface Tombstone extends Counter {
  id: string;
  /** Ties the tombstone to the secret that was deleted. */
  digest: string;
  purgedAt: number;
  /** The edits of `trashedAt` that the deletion had seen. */
  replaces?: string[];
  /** Lets an import see that it adds the same secret again. */
  secretHash?: string;
  /** The computers that deleted it. */
  by?: string[];
}

export interface Contents {
  accounts: readonly StoredAccount[];
  tombstones: readonly Tombstone[];
}

export interface RetiredKey {
  hash: string;
  salt: string;
  /** The rest of the stanza's line, so that a typed password can be recognised as this key's. */
  cost?: string;
}

export interface VaultDocument extends Contents {
  format: 'sparekey';
  version: 1 | typeof FORMAT_VERSION;
  id: string;
  createdAt: number;
  savedAt: number;
  recovery: { recipient: string; setAt: number };
  password: { sealedKey: string; setAt: number };
  retired?: RetiredKey[];
  /** The computer that saved it. `serial` rises with each of its saves, whatever its clock does. */
  savedBy?: { id: string; location: string; name?: string; serial: number };
  /** The ids that this vault had before it joined another. */
  formerIds?: string[];
}

export function liveAccounts({ accounts }: Contents): StoredAccount[] {
  return accounts.filter((account) => account.trashedAt === null);
}

export function asAccount(stored: StoredAccount): StoredAccount & Account {
  return { ...stored, trashed: stored.trashedAt !== null };
}

export const isOrWasVault = ({ id, formerIds = [] }: VaultDocument, vaultId: string): boolean =>
  [id, ...formerIds].includes(vaultId);

export const idsOf = ({ id, aliases = [] }: StoredAccount): string[] => [id, ...aliases];

/** Finds the account that has become of a record: the one with its secret and one of its ids. */
export function accountFinder({ accounts }: Contents): (record: StoredAccount) => StoredAccount | undefined {
  const byId = new Map<string, StoredAccount>();
  for (const account of accounts)
    for (const id of idsOf(account)) byId.set(`${id}:${account.secret}`, account);
  return (record) =>
    idsOf(record)
      .map((id) => byId.get(`${id}:${record.secret}`))
      .find(Boolean);
}

export function liveAccountsWithIds(contents: Contents, ids: readonly string[]): StoredAccount[] {
  const wanted = new Set(ids);
  return liveAccounts(contents).filter((account) => idsOf(account).some((id) => wanted.has(id)));
}
