import type { Message } from '../messages/message';
import { runtimeCause } from './runtime-failure';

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
  /** More than a vault can hold. */
  | 'too-large'
  /** The computer or the installation failed, which says nothing about a password or a file. */
  | 'runtime'
  | 'cancelled';

/**
 * A failure that the user can act on. Its reason says what happened and what to do, and never quotes a secret or a
 * file's content.
 */
export class Refusal extends Error {
  /** Makes the `message` that a stack trace shows. The unit tests put English here. */
  static describe = (reason: Message): string => reason.kind;

  /** @deprecated This is no text for users. Pass `reason` on, and decide by its kind. */
  declare readonly message: string;

  constructor(
    readonly reason: Message,
    readonly code: RefusalCode = 'refused',
  ) {
    super(Refusal.describe(reason));
    this.name = 'Refusal';
  }
}

export function isRefusal(error: unknown, code: RefusalCode): error is Refusal {
  return error instanceof Refusal && error.code === code;
}

/** For a `catch` that would otherwise blame the input: passes on a Refusal, and a failure of the runtime as one. */
export function rethrowIfExplained(error: unknown): void {
  if (error instanceof Refusal || runtimeCause(error)) throw asRefusal(error);
}

/** For a `catch` that takes a failure for a no. A failure of the runtime is no answer. */
export function unlessRuntime(error: unknown): undefined {
  if (asRefusal(error).code === 'runtime') throw asRefusal(error);
  return undefined;
}

/** Any error as one that is safe to show: a library's message may quote its input, so only its kind is kept. */
export function asRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const cause = runtimeCause(error);
  if (cause) return new Refusal(cause, 'runtime');
  return new Refusal({
    kind: 'runtime.unexpected',
    errorName: error instanceof Error ? error.name : 'unknown',
  });
}

/** An error as plain data, in which form it crosses to another process or thread. */
export interface Failure {
  reason: Message;
  code: RefusalCode;
}

export function toFailure(error: unknown): Failure {
  const { reason, code } = asRefusal(error);
  return { reason, code };
}

export function fromFailure({ reason, code }: Failure): Refusal {
  return new Refusal(reason, code);
}
