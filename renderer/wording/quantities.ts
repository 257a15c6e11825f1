import { region } from '../region';

// The language of this folder. Numbers, dates and times of day follow the user's region instead.
const LANGUAGE = 'en';

export const number = (value: number): string => value.toLocaleString(region.locale);

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${number(count)} ${count === 1 ? singular : plural}`;
}

export const accounts = (count: number): string => counted(count, 'account');

export const dateTime = (time: number, timeStyle: 'short' | 'medium' = 'short'): string =>
  new Date(time).toLocaleString(region.locale, { dateStyle: 'medium', timeStyle });
export const clockTime = (time: number): string => new Date(time).toLocaleTimeString(region.locale);
export const dateAndZone = (time: number): string =>
  `${new Date(time).toLocaleDateString(region.locale, { dateStyle: 'medium' })} (${Intl.DateTimeFormat().resolvedOptions().timeZone})`;

const UNITS = [
  ['month', 30 * 86_400],
  ['day', 86_400],
  ['hour', 3_600],
  ['minute', 60],
] as const;

export function ago(time: number): string {
  const seconds = (Date.now() - time) / 1000;
  const unit = UNITS.find(([, length]) => seconds >= length);
  return unit
    ? new Intl.RelativeTimeFormat(LANGUAGE).format(-Math.floor(seconds / unit[1]), unit[0])
    : 'just now';
}

/** "90 seconds", "3,600 seconds (60 minutes)". */
export function span(signedSeconds: number): string {
  const seconds = Math.abs(signedSeconds);
  return (
    counted(seconds, 'second') + (seconds >= 300 ? ` (${counted(Math.round(seconds / 60), 'minute')})` : '')
  );
}

export { isolated } from '../../src/messages/local';
