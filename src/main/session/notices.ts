import type { VaultStore } from '../../store/vault-store';

/** What the vault has announced and the user has not dismissed. It outlasts locking, so that none goes unseen. */
export class Notices {
  readonly #texts = new Set<string>();

  constructor(private readonly onChange: () => void) {}

  get texts(): string[] {
    return [...this.#texts];
  }

  collectFrom(store: Pick<VaultStore, 'takeNotices'>): void {
    this.add(store.takeNotices());
  }

  add(fresh: readonly string[]): void {
    for (const text of fresh) this.#texts.add(text);
    if (fresh.length > 0) this.onChange();
  }

  /** Only those that were on view: another may have come since. */
  dismiss(texts: readonly string[]): void {
    for (const text of texts) this.#texts.delete(text);
    this.onChange();
  }
}
