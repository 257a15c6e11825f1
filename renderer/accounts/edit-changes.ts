import type { Request } from '../../src/bridge/contract';

export type Texts = Record<
  'issuer' | 'name' | 'groups' | 'note' | 'algorithm' | 'digits' | 'period' | 'counter',
  string
>;

const wholeNumber = (text: string): number => (/^\s*\d+\s*$/.test(text) ? Number(text) : NaN);
// A text area gives every line ending as a line feed.
const asShown = (text: string): string => text.replace(/\r\n?/g, '\n');

/**
 * Only what the user changed, so that nothing else is altered on its way through a text field, or overwrites what
 * was saved elsewhere meanwhile. Undefined if a number is not a whole one.
 */
export function changesFrom(
  original: Texts,
  typed: Partial<Texts>,
): Request<'editAccount'>['changes'] | undefined {
  const changed: Partial<Texts> = Object.fromEntries(
    Object.entries(typed).filter(
      ([field, text]) => asShown(text) !== asShown(original[field as keyof Texts]),
    ),
  );
  const { groups, digits, period, counter, ...texts } = changed;
  const numbers = {
    ...(digits !== undefined && { digits: wholeNumber(digits) }),
    ...(period !== undefined && { period: wholeNumber(period) }),
    ...(counter !== undefined && { counter: wholeNumber(counter) }),
  };
  if (Object.values(numbers).some(Number.isNaN)) return undefined;
  return { ...texts, ...numbers, ...(groups !== undefined && { groups: groups.split(',') }) };
}
