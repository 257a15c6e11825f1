import type { Identity, Stanza } from 'age-encryption';
import { Refusal } from '../base/refusal';
import { collected, loadAge, streamOf } from './age';
import { derivePasswordKey, openFileKey, sealFileKey, STANZA_TYPE, type PasswordKey } from './password-key';

const SIGNATURE = Buffer.from('age-encryption.org/v1\n');

const damaged = (): Refusal =>
  new Refusal('This file is damaged or cut off; use another copy or an older backup.', 'damaged');

/** Also true of a file cut off inside the signature, so that it is reported as damaged. */
export function isAgeFile(bytes: Uint8Array): boolean {
  const start = bytes.subarray(0, SIGNATURE.length);
  return start.length >= 5 && SIGNATURE.subarray(0, start.length).equals(start);
}

/** An age file, under a new file key, that either the recovery key or the password opens. */
export async function seal(
  plaintext: Uint8Array,
  recipient: string,
  passwordKey: PasswordKey,
): Promise<Uint8Array> {
  const { Encrypter, Stanza } = await loadAge();
  const encrypter = new Encrypter();
  encrypter.addRecipient(recipient);
  encrypter.addRecipient({
    wrapFileKey: (fileKey) => [new Stanza(passwordKey.args, sealFileKey(passwordKey, fileKey))],
  });
  return collected(await encrypter.encrypt(streamOf(plaintext)));
}

/** The arguments of the password stanza. Throws when the header is damaged or has no such stanza. */
async function passwordArguments(bytes: Uint8Array): Promise<string[]> {
  const seen: Stanza[] = [];
  const decrypter = new (await loadAge()).Decrypter();
  decrypter.addIdentity({ unwrapFileKey: (stanzas) => (seen.push(...stanzas.slice(0, 16)), null) });
  await decrypter.decryptHeader(bytes).catch(() => undefined);
  if (seen.length === 0) throw damaged();
  const stanza = seen.find(({ args }) => args[0] === STANZA_TYPE);
  if (stanza) return stanza.args;
  throw new Refusal(
    'This age file has no Sparekey password; use the recovery key or another copy.',
    'damaged',
  );
}

/** Derives the key that `password` gives for this file, unless `known` has it from another file. */
export async function passwordKeyFor(
  bytes: Uint8Array,
  password: string,
  known: Map<string, PasswordKey>,
): Promise<PasswordKey> {
  const args = await passwordArguments(bytes);
  const id = [...args, password].join(' ');
  const key = known.get(id) ?? (await derivePasswordKey(password, args));
  known.set(id, key);
  return key;
}

/** The plaintext, or undefined when the key does not fit. Throws a Refusal with code `damaged`. */
export async function unseal(bytes: Uint8Array, key: PasswordKey | string): Promise<Uint8Array | undefined> {
  const progress = { noneFitted: false };
  const decrypter = new (await loadAge()).Decrypter();
  decrypter.addIdentity(typeof key === 'string' ? key : passwordIdentity(key));
  // Reached only when the header parses and the real key fits none of its stanzas.
  decrypter.addIdentity({ unwrapFileKey: () => ((progress.noneFitted = true), null) });
  try {
    return await collected(await decrypter.decrypt(streamOf(bytes)));
  } catch {
    if (progress.noneFitted) return undefined;
    throw damaged();
  }
}

function passwordIdentity(passwordKey: PasswordKey): Identity {
  return {
    unwrapFileKey(stanzas) {
      const stanza = stanzas.find(({ args }) => args.join(' ') === passwordKey.args.join(' '));
      return stanza ? openFileKey(passwordKey, stanza.body) : null;
    },
  };
}

/** The password key, encrypted to the recovery key, which can then save a vault without knowing the password. */
export async function sealPasswordKey({ args, key }: PasswordKey, recipient: string): Promise<string> {
  const encrypter = new (await loadAge()).Encrypter();
  encrypter.addRecipient(recipient);
  const sealed = await encrypter.encrypt(Buffer.concat([key, Buffer.from(args.join(' '))]));
  return Buffer.from(sealed).toString('base64');
}

export async function unsealPasswordKey(sealedKey: string, identity: string): Promise<PasswordKey> {
  const plaintext = await unseal(Buffer.from(sealedKey, 'base64'), identity);
  if (!plaintext) throw damaged();
  return { key: plaintext.subarray(0, 32), args: Buffer.from(plaintext.subarray(32)).toString().split(' ') };
}
