import { asRefusal, type Refusal } from '../../base/refusal';
import { shortList, type Message } from '../../messages/message';
import type { VaultDocument } from '../document';
import { saltOfFile, type VaultFile } from './vault-file';

/** The message that explains each cause, and gives the way out. */
const EXPLANATIONS = {
  'earlier-keys': 'unopened.earlierKeys',
  'other-keys': 'unopened.otherKeys',
  'not-downloaded': 'unopened.notDownloaded',
  empty: 'unopened.empty',
  damaged: 'unopened.damaged',
  'too-large': 'unopened.tooLarge',
  unreadable: 'unopened.unreadable',
  'newer-version': 'unopened.newerVersion',
  'beyond-this-device': 'unopened.beyondThisDevice',
} as const;

export type WhyUnopened = keyof typeof EXPLANATIONS;

export interface Unopened {
  name: string;
  why: WhyUnopened;
}

/** Undefined, or a Refusal with code `wrong-password`, when no key at hand fits. */
export type Opener = (bytes: Uint8Array) => Promise<VaultFile | undefined>;

export interface OpenFailure {
  why: WhyUnopened;
  refusal?: Refusal;
  /** For `other-keys`: the salt that the file claims. */
  salt?: string;
}

/** The one way that a file in a folder is opened, for a restore, a join and sync alike. */
export async function tryToOpen(bytes: Uint8Array, open: Opener): Promise<VaultFile | OpenFailure> {
  let refusal: Refusal | undefined;
  try {
    const file = await open(bytes);
    if (file) return file;
  } catch (error) {
    refusal = asRefusal(error);
    if (refusal.code === 'newer-version') return { why: refusal.code, refusal };
    if (refusal.code === 'runtime') return { why: 'beyond-this-device', refusal };
    // A fault of Sparekey's says nothing about the file.
    if (refusal.code !== 'damaged' && refusal.code !== 'wrong-password') throw refusal;
  }
  const salt = refusal?.code === 'damaged' ? undefined : await saltOfFile(bytes);
  if (salt !== undefined) return { why: 'other-keys', refusal, salt };
  return { why: bytes.length === 0 ? 'empty' : 'damaged', refusal };
}

/** What the salt of a file that did not open tells, beside the keys that are `known` to be right. */
export function causeBySalt(
  salt: string,
  known: readonly { salt: string; retired: VaultDocument['retired'] }[],
): 'damaged' | 'earlier-keys' | 'other-keys' {
  // Damage to a header looks like another password.
  if (known.some((keys) => keys.salt === salt)) return 'damaged';
  return known.some(({ retired }) => retired?.some((key) => key.salt === salt))
    ? 'earlier-keys'
    : 'other-keys';
}

export const explainFiles = (why: WhyUnopened, names: readonly string[]): Message => ({
  kind: EXPLANATIONS[why],
  count: names.length,
  files: shortList(names),
});

export function explainByCause(unopened: readonly Unopened[]): Message[] {
  return (Object.keys(EXPLANATIONS) as WhyUnopened[]).flatMap((cause) => {
    const names = unopened.filter(({ why }) => why === cause).map(({ name }) => name);
    return names.length > 0 ? [explainFiles(cause, names)] : [];
  });
}

export const isAboutUnopened = ({ kind }: Message): boolean =>
  kind === 'unopened.some' || Object.values<string>(EXPLANATIONS).includes(kind);
