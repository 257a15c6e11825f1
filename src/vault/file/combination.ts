import type { Contents } from '../document';
import { keySetName, sameSetSeenAgain, type KeySet } from '../keys/key-sets';
import { merge } from '../merge/merge';
import type { VaultFile } from './vault-file';

/** A key set, with all that the files under it hold. */
export interface KeySetContents extends KeySet {
  contents: Contents;
  files: number;
  savedAt: number;
}

/** Files merged as they come, so that a folder of any size takes the memory of a few. */
export class Combination {
  readonly #sets = new Map<string, KeySetContents>();
  #first: VaultFile | undefined;

  add(file: VaultFile): void {
    this.#first ??= file;
    const { document, passwordKey } = file;
    const name = `${document.id} ${keySetName(file)}`;
    const known = this.#sets.get(name);
    this.#sets.set(name, {
      ...(known ? sameSetSeenAgain(known, { document, passwordKey }) : { document, passwordKey }),
      contents: known ? merge(known.contents, document) : document,
      files: (known?.files ?? 0) + 1,
      savedAt: Math.max(known?.savedAt ?? 0, document.savedAt),
    });
  }

  /** A copy with one more file. */
  with(file: VaultFile): Combination {
    const copy = new Combination();
    for (const [name, set] of this.#sets) copy.#sets.set(name, set);
    copy.#first = this.#first;
    copy.add(file);
    return copy;
  }

  get keySets(): KeySetContents[] {
    return [...this.#sets.values()];
  }

  get files(): number {
    return this.keySets.reduce((sum, { files }) => sum + files, 0);
  }

  get savedAt(): number {
    return Math.max(...this.keySets.map(({ savedAt }) => savedAt));
  }

  get onlyFile(): VaultFile | undefined {
    return this.files === 1 ? this.#first : undefined;
  }

  /** Every account of every file: a retired set gives accounts, though never keys. */
  get contents(): Contents {
    return this.onlyFile?.document ?? contentsOf(this.keySets);
  }
}

export function contentsOf(sets: readonly KeySetContents[]): Contents {
  return merge({ accounts: [], tombstones: [] }, ...sets.map(({ contents }) => contents));
}
