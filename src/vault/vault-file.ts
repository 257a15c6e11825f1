import { LIMITS } from '../base/limits';
import { isRefusal, Refusal } from '../base/refusal';
import { readingsOf, type Credential } from './credential';
import { FORMAT_VERSION, parseDocument, serialiseDocument, type VaultDocument } from './document';
import { isAgeFile, passwordKeyFor, seal, sealPasswordKey, unseal, unsealPasswordKey } from './envelope';
import { newPasswordKey, type Argon2Cost, type PasswordKey } from './password-key';
import { looksLikeRecoveryKey, parseRecoveryKey } from './recovery-key';

/** A vault or backup in all its forms. They are the same thing. */
export interface VaultFile {
  bytes: Uint8Array;
  plaintext: Uint8Array;
  document: VaultDocument;
  passwordKey: PasswordKey;
}

export interface OpenedFile extends VaultFile {
  openedWith: 'password' | 'recovery-key';
  /** Which of the credential's readings opened it. An index, so that the password is not kept. */
  reading?: number;
}

/**
 * Opens a file with a `credential`: the password or the recovery key. Throws a Refusal with code `wrong-password`,
 * `damaged` or `newer-version`. Pass the same `known` map to try one credential on many files at the cost of one.
 */
export async function openVaultFile(
  bytes: Uint8Array,
  credential: Credential,
  known = new Map<string, PasswordKey>(),
): Promise<OpenedFile> {
  let firstRefusal: unknown;
  for (const [reading, text] of readingsOf(credential).entries()) {
    try {
      return { ...(await openWithReading(bytes, text, known)), reading };
    } catch (error) {
      if (!isRefusal(error, 'wrong-password')) throw error;
      firstRefusal ??= error;
    }
  }
  throw firstRefusal;
}

async function openWithReading(
  bytes: Uint8Array,
  credential: string,
  known: Map<string, PasswordKey>,
): Promise<OpenedFile> {
  if (!isAgeFile(bytes)) {
    throw new Refusal(
      'This is not a Sparekey backup, or its start is damaged; choose another file.',
      'damaged',
    );
  }
  if (looksLikeRecoveryKey(credential)) {
    const { identity } = await parseRecoveryKey(credential);
    const plaintext = await unseal(bytes, identity);
    if (!plaintext) {
      throw new Refusal(
        'That recovery key does not open this file; use the key or the password from when it was written.',
        'wrong-password',
      );
    }
    const document = parseDocument(plaintext);
    const passwordKey = await unsealPasswordKey(document.password.sealedKey, identity);
    return { bytes, plaintext, document, passwordKey, openedWith: 'recovery-key' };
  }
  const file = await openWithKey(bytes, await passwordKeyFor(bytes, credential, known));
  if (!file)
    throw new Refusal('The password is wrong; try again, or use the recovery key.', 'wrong-password');
  return { ...file, openedWith: 'password' };
}

/** Undefined when the file was written under another password. */
export async function openWithKey(
  bytes: Uint8Array,
  passwordKey: PasswordKey,
): Promise<VaultFile | undefined> {
  const plaintext = await unseal(bytes, passwordKey);
  return plaintext && { bytes, plaintext, document: parseDocument(plaintext), passwordKey };
}

export async function sealVaultFile(document: VaultDocument, passwordKey: PasswordKey): Promise<VaultFile> {
  const plaintext = serialiseDocument(document);
  const bytes = await seal(plaintext, document.recovery.recipient, passwordKey);
  if (bytes.length > LIMITS.fileBytes) {
    throw new Refusal('The vault would be larger than 64 MiB; shorten long notes or delete some accounts.');
  }
  return { bytes, plaintext, document, passwordKey };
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
