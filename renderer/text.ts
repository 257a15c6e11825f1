import { localTranslator } from '../src/messages/local';
import type { Value } from '../src/messages/message';
import { region } from './region';

/** The text of the windows and of the rescue page. See docs/internals/messages.md. */
export const { t, rich } = localTranslator(region);

type Optional = string | false | undefined;

/** Whole sentences, one after another. */
export const paragraph = (...sentences: Optional[]): string => sentences.filter(Boolean).join(' ');

/** Facts that each stand alone, on one line. */
export const dotted = (...facts: Optional[]): string => facts.filter(Boolean).join(' · ');

/** A parameter that reads "A, B and C". */
export const allOf = (names: readonly string[]): Value =>
  names.length > 1 ? { kind: 'ui.and', first: names.slice(0, -1), last: names.slice(-1) } : names;
