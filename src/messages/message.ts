// What Sparekey has to say, as plain data. See docs/internals/messages.md.
import type { ParametersByKind, PlainKind } from './generated/kinds';

export type { PlainKind };
export type Kind = PlainKind | keyof ParametersByKind;

export type MessageOf<K extends Kind> = K extends keyof ParametersByKind
  ? { kind: K } & ParametersByKind[K]
  : { kind: K };

/** The kinds without parameters share a member, so that `{ kind: TABLE[key] }` is a message for a table of any size. */
export type Message = { kind: PlainKind } | MessageOf<keyof ParametersByKind>;

/** What a bare `{name}` takes. A number there is written as digits alone, as suits a port or a version. */
export type Value = string | number | Message | readonly (string | Message)[];

/** What something is called: the user's own text or a product's name, or else words of ours, such as "Row 2". */
export type Name = string | Message;

export const asMessage = (name: Name): Message =>
  typeof name === 'string' ? { kind: 'message.name', name } : name;

/** The first of each that has the same kind and parameters. */
export function distinctMessages<Item extends Name>(messages: readonly Item[]): Item[] {
  return [...new Map(messages.map((message) => [identityOf(message), message])).values()];
}

export const isSameMessage = (a: Name, b: Name): boolean => identityOf(a) === identityOf(b);

const identityOf = (message: Name): string =>
  JSON.stringify(message, (_key, value: unknown) =>
    isMessage(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value,
  );

/** For what was read from a file. The kind may be another version's, which is shown as such. */
export function isMessage(value: unknown): value is Message {
  return typeof value === 'object' && value !== null && 'kind' in value && typeof value.kind === 'string';
}

/** Whole sentences, one after another, where only one message fits. */
export function sentences([first, ...rest]: readonly [Message, ...Message[]]): Message {
  return rest.reduce<Message>((before, next) => ({ kind: 'message.sentences', before, next }), first);
}

const MOST_LISTED = 10;

/** A parameter that reads "A, B, C", or the first ten "and 5 more". */
export function shortList(items: readonly (string | Message)[]): Value {
  const more = items.length - MOST_LISTED;
  return more > 0 ? { kind: 'list.andMore', first: items.slice(0, MOST_LISTED), more } : items;
}
