import { distinctMessages, isSameMessage, type Message } from '../../messages/message';

/** What the vault has announced and the user has not dismissed. It outlasts locking, so that none goes unseen. */
export class Notices {
  #messages: Message[] = [];

  constructor(private readonly onChange: () => void) {}

  get messages(): Message[] {
    return this.#messages;
  }

  add(fresh: readonly Message[]): void {
    if (fresh.length === 0) return;
    this.#messages = distinctMessages([...this.#messages, ...fresh]);
    this.onChange();
  }

  /** Only those that were on view: another may have come since. */
  dismiss(seen: readonly Message[]): void {
    const left = this.#messages.filter((message) => !seen.some((other) => isSameMessage(message, other)));
    if (left.length === this.#messages.length) return;
    this.#messages = left;
    this.onChange();
  }
}
