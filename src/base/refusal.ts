export type RefusalCode =
  /** Nothing for a caller to act on but the message. */
  | 'refused'
  /** It would be done if the user insisted. */
  | 'unconfirmed'
  | 'password-needed'
  | 'wrong-password'
  | 'damaged'
  | 'newer-version'
  | 'locked'
  | 'cancelled';

/**
 * A failure that the user can act on. Its message is one plain sentence with the cause and the way out, and
 * never quotes a secret or a file's content.
 */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly code: RefusalCode = 'refused',
  ) {
    super(message);
    this.name = 'Refusal';
  }
}

export function isRefusal(error: unknown, code: RefusalCode): error is Refusal {
  return error instanceof Refusal && error.code === code;
}

/** Any error as one that is safe to show: a library's message may quote its input, so only its kind is kept. */
export function asRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const kind = error instanceof Error ? error.name : 'unknown';
  return new Refusal(
    `Sparekey ran into an unexpected error (${kind}); try again, and report it if it persists.`,
  );
}
