// The command line's text. Scripts read it, so it is the same in every region and time zone.
import { translator } from './format';
import { englishCatalogue } from './generated/english';

function utcTime(time: number, { dateStyle, timeStyle }: Intl.DateTimeFormatOptions): string {
  const [day = '', clock = ''] = new Date(time).toISOString().split('T');
  if (!timeStyle) return day;
  const timeOfDay = `${clock.slice(0, timeStyle === 'short' ? 5 : 8)} UTC`;
  return dateStyle ? `${day} ${timeOfDay}` : timeOfDay;
}

export const { t, rich } = translator({
  language: 'en',
  catalogue: englishCatalogue,
  number: (value, options) =>
    options ? value.toLocaleString('en', { ...options, useGrouping: false }) : String(value),
  time: utcTime,
  list: (items) => items.join(', '),
  foreignText: (text) => text,
});
