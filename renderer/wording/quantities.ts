// The language of this folder. Dates and times of day follow the system instead.
const LANGUAGE = 'en';

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString(LANGUAGE)} ${count === 1 ? singular : plural}`;
}

export const accounts = (count: number): string => counted(count, 'account');

export const dateTime = (time: number, timeStyle: 'short' | 'medium' = 'short'): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle });
export const clockTime = (time: number): string => new Date(time).toLocaleTimeString();
export const dateAndZone = (time: number): string =>
  `${new Date(time).toLocaleDateString(undefined, { dateStyle: 'medium' })} (${Intl.DateTimeFormat().resolvedOptions().timeZone})`;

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

/** Keeps a right-to-left label from reordering the sentence around it. */
export const isolated = (label: string): string =>
  /[\u0590-\u08ff\u202a-\u202e]/.test(label) ? `\u2068${label}\u2069` : label;
