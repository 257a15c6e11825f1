// A document as JSON text.
import { LIMITS } from '../../base/limits';
import { Refusal, rethrowIfExplained } from '../../base/refusal';
import { utf8 } from '../bytes';
import { FORMAT_VERSION, type VaultDocument } from '../document';
import { isDocument, isUnknownAccount } from './document-shape';

function jsonObjectIn(plaintext: Uint8Array): Record<string, unknown> {
  try {
    return { ...(JSON.parse(new TextDecoder().decode(plaintext)) as object) };
  } catch (error) {
    rethrowIfExplained(error);
    return {};
  }
}

/** Throws a Refusal with code `newer-version` or `damaged`. */
export function parseDocument(plaintext: Uint8Array): VaultDocument {
  const { unknownAccounts: _notInFiles, ...value } = jsonObjectIn(plaintext);
  const { version, accounts } = value;
  if (typeof version === 'number' && version > FORMAT_VERSION)
    throw new Refusal({ kind: 'file.newerVersion', version }, 'newer-version');
  if (Array.isArray(accounts) && accounts.some(isUnknownAccount)) {
    value.accounts = accounts.filter((record) => !isUnknownAccount(record));
    value.unknownAccounts = accounts.filter(isUnknownAccount);
  }
  if (isDocument(value)) return value;
  throw new Refusal({ kind: 'file.notAVault' }, 'damaged');
}

export const ACCOUNTS_START = ',\n"accounts":[\n';
export const ACCOUNTS_END = '\n]}\n';

/** One account to a line, so that a person with only `age` can find and type a secret. */
export function serialiseDocument(document: VaultDocument): Uint8Array {
  const { accounts, unknownAccounts = [], ...rest } = document;
  if (accounts.length > LIMITS.accounts) throw new Refusal({ kind: 'vault.tooManyAccounts' }, 'too-large');
  if (!isDocument(document)) throw new Refusal({ kind: 'vault.invalidChange' });
  const lines = [...accounts, ...unknownAccounts].map((account) => JSON.stringify(account)).join(',\n');
  return utf8(`${JSON.stringify(rest).slice(0, -1)}${ACCOUNTS_START}${lines}${ACCOUNTS_END}`);
}
