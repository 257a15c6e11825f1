import type { Message } from '../../messages/message';
import { NO_CONTENTS, type Contents, type StoredAccount } from '../document';
import { keySetName, sameSetSeenAgain, type KeySet } from '../keys/key-sets';
import { changedCodes } from '../merge/announcements';
import { merge } from '../merge/merge';
import type { VaultFile } from './vault-file';

/** A key set, with all that the files under it hold. */
export interface KeySetContents extends KeySet {
  contents: Contents;
  files: number;
  /** The one that was saved last. */
  newest: { name: string; savedAt: number; contents: Contents };
}

/** Files merged as they come, so that a folder of any size takes the memory of a few. */
export class Combination {
  #sets = new Map<string, KeySetContents>();
  /** For each HOTP account, the record with the highest counter, whether or not that was lowered since. */
  #furthest = new Map<string, StoredAccount & { type: 'hotp' }>();
  #first: VaultFile | undefined;
  #contents: Contents | undefined;

  add(file: VaultFile, name: string): void {
    this.#first ??= file;
    this.#contents = undefined;
    const { document, passwordKey } = file;
    const setName = `${document.id} ${keySetName(file)}`;
    const known = this.#sets.get(setName);
    const { savedAt } = document;
    this.#sets.set(setName, {
      ...(known ? sameSetSeenAgain(known, { document, passwordKey }) : { document, passwordKey }),
      contents: known ? merge(known.contents, document) : document,
      files: (known?.files ?? 0) + 1,
      newest: known && known.newest.savedAt >= savedAt ? known.newest : { name, savedAt, contents: document },
    });
    for (const account of document.accounts) {
      if (account.type === 'hotp' && account.counter > (this.#furthest.get(account.id)?.counter ?? -1))
        this.#furthest.set(account.id, account);
    }
  }

  /** A copy with one more file. */
  with(file: VaultFile, name = ''): Combination {
    const copy = new Combination();
    [copy.#sets, copy.#furthest, copy.#first] = [new Map(this.#sets), new Map(this.#furthest), this.#first];
    copy.add(file, name);
    return copy;
  }

  get keySets(): KeySetContents[] {
    return [...this.#sets.values()];
  }

  get files(): number {
    return this.keySets.reduce((sum, { files }) => sum + files, 0);
  }

  get savedAt(): number {
    return savedLastAt(this.keySets);
  }

  get onlyFile(): VaultFile | undefined {
    return this.files === 1 ? this.#first : undefined;
  }

  /** Every account of every file: a retired set gives accounts, though never keys. */
  get contents(): Contents {
    return (this.#contents ??= this.onlyFile?.document ?? contentsOf(this.keySets));
  }

  /** A counter that one computer lowered can lie below codes that another has used. */
  loweredCounters(result: Contents): Message[] {
    if (this.#furthest.size === 0) return [];
    return changedCodes({ ...NO_CONTENTS, accounts: [...this.#furthest.values()] }, result).flatMap(
      (message) =>
        message.kind === 'merge.counterLowered' ? [{ ...message, kind: 'restore.counterLowered' }] : [],
    );
  }
}

export const savedLastAt = (sets: readonly KeySetContents[]): number =>
  Math.max(...sets.map(({ newest }) => newest.savedAt));

export function contentsOf(sets: readonly KeySetContents[]): Contents {
  const [first = NO_CONTENTS, ...others] = sets.map(({ contents }) => contents);
  return merge(first, ...others);
}
