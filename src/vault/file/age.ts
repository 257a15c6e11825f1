// The age library (https://age-encryption.org/v1), as plain functions over bytes.
import type { Identity, Recipient, Stanza } from 'age-encryption';
import { Refusal, rethrowIfExplained } from '../../base/refusal';
import { NO_CRYPTOGRAPHY } from '../../base/runtime-failure';
import { concatenated, utf8 } from '../bytes';

type Age = typeof import('age-encryption');

const SIGNATURE = utf8('age-encryption.org/v1\n');
const MOST_STANZAS = 16;

/** Loaded on need, so that the app's first screen does not wait for it. */
export const loadAge = (): Promise<Age> => import('age-encryption');

export const damagedFile = (): Refusal => new Refusal({ kind: 'file.damaged' }, 'damaged');

/** Also true of a file cut off inside the signature, so that it is reported as damaged. */
export function isAgeFile(bytes: Uint8Array): boolean {
  const start = bytes.subarray(0, SIGNATURE.length);
  return start.length >= 5 && start.every((byte, at) => byte === SIGNATURE[at]);
}

/** Whether the library can make a key here, and read what it writes to that key. */
export async function ageWorks(): Promise<boolean> {
  const age = await loadAge();
  try {
    const identity = await age.generateX25519Identity();
    const [encrypter, decrypter] = [new age.Encrypter(), new age.Decrypter()];
    encrypter.addRecipient(await age.identityToRecipient(identity));
    decrypter.addIdentity(identity);
    const sealed = await encrypter.encrypt(streamOf(SIGNATURE));
    return isAgeFile(await collected(await decrypter.decrypt(sealed)));
  } catch {
    return false;
  }
}

/** The library's errors do not tell bad input from a system that lacks a cipher, so a trial of our own does. */
export async function rethrowIfRuntime(error: unknown): Promise<void> {
  rethrowIfExplained(error);
  if (!(await ageWorks())) throw new Refusal(NO_CRYPTOGRAPHY, 'runtime');
}

/** For work whose input is known to be good. */
export async function withAge<T>(work: (age: Age) => Promise<T>): Promise<T> {
  try {
    return await work(await loadAge());
  } catch (error) {
    await rethrowIfRuntime(error);
    throw error;
  }
}

/** Under a new file key. */
export function encrypt(plaintext: Uint8Array, ...recipients: (string | Recipient)[]): Promise<Uint8Array> {
  return withAge(async ({ Encrypter }) => {
    const encrypter = new Encrypter();
    for (const recipient of recipients) encrypter.addRecipient(recipient);
    return collected(await encrypter.encrypt(streamOf(plaintext)));
  });
}

/** The plaintext, or undefined when the identity does not fit. Throws a Refusal with code `damaged` or `runtime`. */
export async function decrypt(
  bytes: Uint8Array,
  identity: string | Identity,
): Promise<Uint8Array | undefined> {
  const progress = { noneFitted: false };
  const decrypter = new (await loadAge()).Decrypter();
  decrypter.addIdentity(identity);
  // Reached only when the header parses and the real identity fits none of its stanzas.
  decrypter.addIdentity({ unwrapFileKey: () => ((progress.noneFitted = true), null) });
  try {
    return await collected(await decrypter.decrypt(streamOf(bytes)));
  } catch (error) {
    if (progress.noneFitted) return undefined;
    await rethrowIfRuntime(error);
    throw damagedFile();
  }
}

/** None when the header is damaged. */
export async function stanzasOf(bytes: Uint8Array): Promise<Stanza[]> {
  const seen: Stanza[] = [];
  const decrypter = new (await loadAge()).Decrypter();
  decrypter.addIdentity({ unwrapFileKey: (stanzas) => (seen.push(...stanzas.slice(0, MOST_STANZAS)), null) });
  await decrypter
    .decryptHeader(bytes)
    .catch((error: unknown) => (seen.length > 0 ? undefined : rethrowIfRuntime(error)));
  return seen;
}

// Given plain bytes, the library gathers its result with `Response`, and Node loads its whole HTTP client for that.

function streamOf(bytes: Uint8Array): ReadableStream<Uint8Array> {
  return new ReadableStream({
    start(controller) {
      controller.enqueue(bytes);
      controller.close();
    },
  });
}

async function collected(stream: ReadableStream<Uint8Array>): Promise<Uint8Array> {
  const reader = stream.getReader();
  const chunks: Uint8Array[] = [];
  for (let next = await reader.read(); !next.done; next = await reader.read()) chunks.push(next.value);
  return concatenated(chunks);
}
