// Text for a person at a screen: in their language, with the numbers and dates of their region.
import { translator } from './format';
import { englishCatalogue } from './generated/english';

const LANGUAGE = 'en';

/** Keeps a right-to-left label from reordering the sentence around it. */
export const isolated = (label: string): string =>
  /[\u0590-\u08ff\u202a-\u202e]/.test(label) ? `\u2068${label}\u2069` : label;

/** `region` is read anew for each text, so it may be filled in later. */
export function localTranslator(region: { readonly locale: string }): ReturnType<typeof translator> {
  return translator({
    language: LANGUAGE,
    catalogue: englishCatalogue,
    number: (value, options) => value.toLocaleString(region.locale, options),
    time: (time, options) => new Date(time).toLocaleString(region.locale, options),
    // The rescue page runs in browsers that are older than ListFormat.
    list: (items) =>
      typeof Intl.ListFormat === 'function'
        ? new Intl.ListFormat(LANGUAGE, { style: 'narrow' }).format(items)
        : items.join(', '),
    foreignText: isolated,
  });
}
