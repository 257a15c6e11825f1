// Opening and sealing a vault or backup. They are the same thing: an age file that holds a document.
import { base64 } from '@scure/base';
import { LIMITS } from '../../base/limits';
import { Refusal } from '../../base/refusal';
import type { Message } from '../../messages/message';
import { damagedFile, decrypt, encrypt, isAgeFile, stanzasOf } from './age';
import { concatenated, utf8 } from '../bytes';
import { TypedKeys, type Credential } from '../keys/credential';
import { FORMAT_VERSION, type VaultDocument } from '../document';
import { parseDocument, serialiseDocument } from './document-json';
import { parseDocumentLike } from './document-like';
import { newPasswordKey, saltOf, STANZA_TYPE, type Argon2Cost, type PasswordKey } from '../keys/password-key';
import { passwordIdentity, passwordRecipient } from '../keys/password-stanza';
import { looksLikeRecoveryKey, type RecoveryKey } from '../keys/recovery-key';

const KEY_BYTES = 32;

/** A file in all its forms. */
export interface VaultFile {
  bytes: Uint8Array;
  plaintext: Uint8Array;
  document: VaultDocument;
  passwordKey: PasswordKey;
}

export type CredentialKind = 'password' | 'recovery-key';

export interface OpenedFile extends VaultFile {
  openedWith: CredentialKind;
  /** The index of the credential's reading that opened it. */
  reading: number;
}

/**
 * Opens a file with the password or the recovery key. Throws a Refusal with code `wrong-password`, `damaged`,
 * `newer-version` or `runtime`. Pass the same `TypedKeys` to try a credential on many files at the cost of one.
 */
export async function openVaultFile(
  bytes: Uint8Array,
  credential: Credential | TypedKeys,
): Promise<OpenedFile> {
  if (!isAgeFile(bytes)) {
    throw new Refusal({ kind: 'file.notABackup' }, 'damaged');
  }
  const typed = credential instanceof TypedKeys ? credential : new TypedKeys(credential);

  for (const [reading, text] of typed.readings.entries()) {
    const recoveryKey = await typed.recoveryKey(text);
    const file = recoveryKey && (await openWithRecoveryKey(bytes, recoveryKey));
    if (file) return { ...file, openedWith: 'recovery-key', reading };
  }

  const args = await passwordArguments(bytes);
  for (const [reading, text] of typed.readings.entries()) {
    const passwordKey = await typed.passwordKey(text, args);
    const file = passwordKey && (await openWithKey(bytes, passwordKey));
    if (file) return { ...file, openedWith: 'password', reading };
  }
  throw new Refusal(await whyNoneFits(typed), 'wrong-password');
}

/** Undefined when the file was written under another password key. Throws as `openVaultFile` does. */
export async function openWithKey(
  bytes: Uint8Array,
  passwordKey: PasswordKey,
): Promise<VaultFile | undefined> {
  const plaintext = await decrypt(bytes, passwordIdentity(passwordKey));
  return plaintext && { bytes, plaintext, document: parseDocument(plaintext), passwordKey };
}

/** Opens a file as `openVaultFile` does, with a credential or a key that is at hand. */
export type Unlocker = (bytes: Uint8Array) => Promise<OpenedFile>;

/** A stored password key opens what its password does, under that one salt. */
export function keyUnlocker({ args, key }: PasswordKey): Unlocker {
  return async (bytes) => {
    await passwordArguments(bytes);
    // A copy, since locking wipes the key that it was given.
    const file = await openWithKey(bytes, { args, key: Uint8Array.from(key) });
    if (file) return { ...file, openedWith: 'password', reading: 0 };
    throw new Refusal({ kind: 'file.wrongStoredKey' }, 'wrong-password');
  };
}

/** As `openWithKey`, with the key of a file that is open already, and much faster when the two share most accounts. */
export async function openLike(bytes: Uint8Array, like: VaultFile): Promise<VaultFile | undefined> {
  const { passwordKey } = like;
  const plaintext = await decrypt(bytes, passwordIdentity(passwordKey));
  return plaintext && { bytes, plaintext, document: parseDocumentLike(plaintext, like), passwordKey };
}

/** Anyone can encrypt to a recipient, so the keys that the document names must be those of the file. */
async function openWithRecoveryKey(bytes: Uint8Array, key: RecoveryKey): Promise<VaultFile | undefined> {
  const plaintext = await decrypt(bytes, key.identity);
  if (!plaintext) return undefined;
  const document = parseDocument(plaintext);
  const sealed = await decrypt(base64.decode(document.password.sealedKey), key.identity);
  if (sealed && document.recovery.recipient === key.recipient) {
    const args = new TextDecoder().decode(sealed.subarray(KEY_BYTES)).split(' ');
    const passwordKey = { key: sealed.subarray(0, KEY_BYTES), args };
    if (await passwordIdentity(passwordKey).unwrapFileKey(await stanzasOf(bytes)))
      return { bytes, plaintext, document, passwordKey };
  }
  throw new Refusal({ kind: 'file.forgedKeys' }, 'damaged');
}

async function passwordArguments(bytes: Uint8Array): Promise<string[]> {
  const stanzas = await stanzasOf(bytes);
  if (stanzas.length === 0) throw damagedFile();
  const stanza = stanzas.find(({ args }) => args[0] === STANZA_TYPE);
  if (stanza) return stanza.args;
  throw new Refusal({ kind: 'file.noPassword' }, 'damaged');
}

async function whyNoneFits(typed: TypedKeys): Promise<Message> {
  const [text = ''] = typed.readings;
  if (await typed.recoveryKey(text)) return { kind: 'file.wrongRecoveryKey' };
  return { kind: looksLikeRecoveryKey(text) ? 'file.mistypedRecoveryKey' : 'file.wrongPassword' };
}

/** Tells which keys a file is under without opening it, and proves nothing. Undefined when its header is damaged. */
export function saltOfFile(bytes: Uint8Array): Promise<string | undefined> {
  return passwordArguments(bytes).then(
    (args) => saltOf({ args }),
    () => undefined,
  );
}

/** Always in today's format: this is where an older document migrates, as each version only adds to the one before. */
export async function sealVaultFile(contents: VaultDocument, passwordKey: PasswordKey): Promise<VaultFile> {
  const document = { ...contents, version: FORMAT_VERSION } as const;
  const plaintext = serialiseDocument(document);
  const bytes = await encrypt(plaintext, document.recovery.recipient, passwordRecipient(passwordKey));
  if (bytes.length > LIMITS.fileBytes) throw new Refusal({ kind: 'vault.tooLarge' }, 'too-large');
  return { bytes, plaintext, document, passwordKey };
}

/** The password key, encrypted to the recovery key, which can then save a vault without knowing the password. */
export async function sealPasswordKey({ args, key }: PasswordKey, recipient: string): Promise<string> {
  return base64.encode(await encrypt(concatenated([key, utf8(args.join(' '))]), recipient));
}

export async function emptyVaultFile(
  password: string,
  recipient: string,
  now: number,
  cost?: Argon2Cost,
): Promise<VaultFile> {
  const passwordKey = await newPasswordKey(password, cost);
  const document: VaultDocument = {
    format: 'sparekey',
    version: FORMAT_VERSION,
    id: crypto.randomUUID(),
    createdAt: now,
    savedAt: now,
    recovery: { recipient, setAt: now },
    password: { sealedKey: await sealPasswordKey(passwordKey, recipient), setAt: now },
    accounts: [],
    tombstones: [],
  };
  return sealVaultFile(document, passwordKey);
}
