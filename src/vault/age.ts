// The age library (https://age-encryption.org/v1), as plain functions over bytes.
import type { Identity, Recipient, Stanza } from 'age-encryption';
import { Refusal } from '../base/refusal';
import { concatenated, utf8 } from './bytes';

const SIGNATURE = utf8('age-encryption.org/v1\n');
const MOST_STANZAS = 16;

/** Loaded on need, so that the app's first screen does not wait for it. */
export const loadAge = (): Promise<typeof import('age-encryption')> => import('age-encryption');

export const damagedFile = (): Refusal =>
  new Refusal('This file is damaged or cut off; use another copy or an older backup.', 'damaged');

/** Also true of a file cut off inside the signature, so that it is reported as damaged. */
export function isAgeFile(bytes: Uint8Array): boolean {
  const start = bytes.subarray(0, SIGNATURE.length);
  return start.length >= 5 && start.every((byte, at) => byte === SIGNATURE[at]);
}

/** Under a new file key. */
export async function encrypt(
  plaintext: Uint8Array,
  ...recipients: (string | Recipient)[]
): Promise<Uint8Array> {
  const encrypter = new (await loadAge()).Encrypter();
  for (const recipient of recipients) encrypter.addRecipient(recipient);
  return collected(await encrypter.encrypt(streamOf(plaintext)));
}

/** The plaintext, or undefined when the identity does not fit. Throws a Refusal with code `damaged`. */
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
  } catch {
    if (progress.noneFitted) return undefined;
    throw damagedFile();
  }
}

/** None when the header is damaged. */
export async function stanzasOf(bytes: Uint8Array): Promise<Stanza[]> {
  const seen: Stanza[] = [];
  const decrypter = new (await loadAge()).Decrypter();
  decrypter.addIdentity({ unwrapFileKey: (stanzas) => (seen.push(...stanzas.slice(0, MOST_STANZAS)), null) });
  await decrypter.decryptHeader(bytes).catch(() => undefined);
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
