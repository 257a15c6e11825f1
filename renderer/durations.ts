// Parameters for the messages that tell a length of time.
import type { Message } from '../src/messages/message';

const UNITS = [
  ['month', 30 * 86_400],
  ['day', 86_400],
  ['hour', 3_600],
  ['minute', 60],
] as const;

/** In its largest unit; `other` is less than a minute. */
export function elapsed(since: number): { unit: (typeof UNITS)[number][0] | 'other'; count: number } {
  const seconds = (Date.now() - since) / 1000;
  const [unit, length] = UNITS.find(([, least]) => seconds >= least) ?? (['other', 1] as const);
  return { unit, count: Math.floor(seconds / length) };
}

export function clockOffset(signedSeconds: number): { span: Message; isPositive: boolean } {
  const seconds = Math.abs(signedSeconds);
  return {
    span: { kind: 'ui.span', seconds, minutes: Math.round(seconds / 60), isLong: seconds >= 300 },
    isPositive: signedSeconds > 0,
  };
}
