// Turns a message into text. The edges (english.ts and local.ts) say how numbers, dates and lists are written.
import type { MessageFormatElement } from '@formatjs/icu-messageformat-parser';
import { formatToParts, type Formats, type Formatters } from 'intl-messageformat';
import type { ParametersByKind, TagsByKind } from './generated/kinds';
import { isMessage, type Message, type PlainKind } from './message';

/** Compiled by scripts/messages.mjs. A message that is only words stays a string. */
export type Catalogue = Record<string, string | MessageFormatElement[]>;

export interface Style {
  /** The catalogue's language, which decides the plural forms. */
  language: string;
  catalogue: () => Catalogue;
  number: (value: number, options?: Intl.NumberFormatOptions) => string;
  time: (time: number, options: Intl.DateTimeFormatOptions) => string;
  list: (items: string[]) => string;
  /** Applied to each text that does not come from the catalogue. */
  foreignText: (text: string) => string;
}

export interface Translate {
  (message: Message | PlainKind): string;
  <K extends keyof ParametersByKind>(kind: K, parameters: ParametersByKind[K]): string;
}

/** Like `Translate`, but has each `<tag>` of the message made into something else, such as an element. */
export type TranslateRich = <K extends keyof TagsByKind, Part>(
  kind: K,
  tags: Record<TagsByKind[K], (content: (string | Part)[]) => Part>,
  ...parameters: K extends keyof ParametersByKind ? [ParametersByKind[K]] : []
) => (string | Part)[];

type Values = Record<string, unknown>;

const FORMATS: Formats = {
  number: { integer: { maximumFractionDigits: 0 }, percent: { style: 'percent' } },
  date: {
    day: { dateStyle: 'medium' },
    minute: { dateStyle: 'medium', timeStyle: 'short' },
    second: { dateStyle: 'medium', timeStyle: 'medium' },
    zoned: { dateStyle: 'medium', timeStyle: 'long' },
  },
  time: { medium: { timeStyle: 'medium' } },
};

/** Stands in for each tag of a message that is wanted as plain text. */
function withoutTags(elements: MessageFormatElement[]): Values {
  return Object.assign(
    {},
    ...elements.map((element) => {
      if ('children' in element)
        return { [element.value]: (content: unknown) => content, ...withoutTags(element.children) };
      return 'options' in element
        ? withoutTags(Object.values(element.options).flatMap(({ value }) => value))
        : {};
    }),
  ) as Values;
}

export function translator(style: Style): { t: Translate; rich: TranslateRich } {
  const pluralRules: Partial<Record<Intl.PluralRuleType, Intl.PluralRules>> = {};
  // The library asks for whole Intl objects, but calls only these methods.
  const formatters = {
    getNumberFormat: (_language: string, options?: Intl.NumberFormatOptions) => ({
      format: (value: number) => style.number(value, options),
    }),
    getDateTimeFormat: (_language: string, options: Intl.DateTimeFormatOptions) => ({
      format: (time: number) => style.time(time, options),
    }),
    getPluralRules: (language: string, { type }: { type: Intl.PluralRuleType }) =>
      (pluralRules[type] ??= new Intl.PluralRules(language, { type })),
  } as unknown as Formatters;

  function valueOf(value: unknown): unknown {
    if (typeof value === 'string') return style.foreignText(value);
    if (Array.isArray(value)) return style.list(value.map((item) => String(valueOf(item))));
    return isMessage(value) ? t(value) : value;
  }

  function partsOf(kind: string, parameters: Values, tags?: Values): unknown[] {
    const compiled = style.catalogue()[kind];
    if (typeof compiled === 'string') return [compiled];
    // A state file may hold a message of another version, with a kind or parameters that this one does not know.
    const unknown = (): unknown[] => partsOf('message.unknown', { name: kind });
    if (!Array.isArray(compiled)) return unknown();
    const values = Object.fromEntries(
      Object.entries(parameters).map(([name, value]) => [name, valueOf(value)]),
    );
    try {
      const all = { ...values, ...(tags ?? withoutTags(compiled)) } as Record<string, string>;
      return formatToParts(compiled, style.language, formatters, FORMATS, all).map(
        ({ value }): unknown => value,
      );
    } catch {
      return unknown();
    }
  }

  function t(message: Message | string, parameters: Values = {}): string {
    if (typeof message === 'string') return partsOf(message, parameters).join('');
    const { kind, ...own } = message;
    return partsOf(kind, own).join('');
  }

  const rich = (kind: string, tags: Values, parameters: Values = {}): unknown[] =>
    partsOf(kind, parameters, tags);

  return { t, rich: rich as TranslateRich };
}
